/** [MS-PPT] 2.13.24: the record types that code refers to. The rest are in the tables of records. */
export const RT = {
  Document: 0x03e8,
  Slide: 0x03ee,
  Notes: 0x03f0,
  SlidePersistAtom: 0x03f3,
  MainMaster: 0x03f8,
  VbaInfo: 0x03ff,
  VbaInfoAtom: 0x0400,
  ExternalObjectList: 0x0409,
  DrawingGroup: 0x040b,
  List: 0x07d0,
  TextHeaderAtom: 0x0f9f,
  TextCharsAtom: 0x0fa0,
  TextBytesAtom: 0x0fa8,
  CString: 0x0fba,
  ExternalOleObjectAtom: 0x0fc3,
  Handout: 0x0fc9,
  ExternalHyperlinkAtom: 0x0fd3,
  ExternalOleControl: 0x0fee,
  SlideListWithText: 0x0ff0,
  UserEditAtom: 0x0ff5,
  CurrentUserAtom: 0x0ff6,
  ExternalOleObjectStg: 0x1011,
  ProgTags: 0x1388,
  ProgBinaryTag: 0x138a,
  BinaryTagDataBlob: 0x138b,
  PersistDirectoryAtom: 0x1772,
  CryptSession10Container: 0x2f14,
} as const;

/** What a persist directory may point to. */
export const PERSIST_TYPES: readonly number[] = [
  ...[RT.Document, RT.Slide, RT.Notes, RT.MainMaster, RT.Handout],
  ...[RT.ExternalOleObjectStg, RT.CryptSession10Container],
];
