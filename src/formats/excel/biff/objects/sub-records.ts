import { hex } from "../../../../core/bytes";
import { byId, oneOf, structuresOf, units, yesNo, type Annotation, type Cursor } from "../../../../core/decode";
import type { BiffRecord } from "../workbook/biff-record";
import { objFmla, objectFormula } from "./obj-fmla";
import { asObjectType } from "./object-types";

/** What earlier sub-records of one Obj say about later ones. */
export interface ObjectState {
  readonly record: BiffRecord;
  ot?: number;
  id?: number;
  picture?: { readonly fDde: number; readonly fCtl: number; readonly fPrstm: number };
  /** The class of an embedded object, or the macro of a control. */
  detail?: string;
}

const CMO_FLAGS = {
  fLocked: 1,
  reserved: 1,
  fDefaultSize: [1, "The application chooses the size."],
  fPublished: 1,
  fPrint: 1,
  unused1: 1,
  unused2: 1,
  fDisabled: 1,
  fUIObj: [1, "Made by the application, like an AutoFilter's button."],
  fRecalcObj: [1, "Updated from its linked range on loading."],
  unused3: 1,
  unused4: 1,
  fRecalcObjAlways: [1, "Updated whenever its linked range changes."],
  unused5: 1,
  unused6: 1,
  unused7: 1,
} as const;

const PICTURE_FLAGS = {
  fAutoPict: [1, "Keeps its proportions in every view."],
  fDde: [1, "Linked rather than embedded."],
  fPrintCalc: 1,
  fIcon: 1,
  fCtl: [1, "An ActiveX control."],
  fPrstm: [1, "Its data is in the Ctls stream."],
  unused1: 1,
  fCamera: [1, "A picture of a range of cells."],
  fDefaultSize: 1,
  fAutoLoad: 1,
  unused2: 6,
} as const;

const NO_3D = { fNo3d: 1, unused: 15 };
const asKey = (code: number): string | undefined => (code ? `key ${String.fromCharCode(code)}` : undefined);

/** [MS-XLS] 2.1.7.5: an embedded object's storage is named after this number. */
function asStorage({ book }: BiffRecord): (id: number) => Annotation {
  return (id) => {
    const name = `MBD${hex(id, 8).slice(2)}`;
    const stream = book.stream.parent?.storage(name)?.children.find((child) => child.type === "stream");
    return { meaning: `storage ${name}`, link: stream && { path: stream.path, offset: 0 } };
  };
}

function inControlStream({ book }: BiffRecord): (offset: number) => Annotation {
  return (offset) => {
    const stream = book.stream.parent?.stream("Ctls");
    return { meaning: `Ctls at ${hex(offset)}`, link: stream && { path: stream.path, offset } };
  };
}

function ftGboData(r: Cursor): void {
  r.u16("accel", asKey);
  r.u16("reserved");
  r.bits16("flags", NO_3D);
}

/** The sub-record's size is that of its ObjFmla. */
function formulaAlone(r: Cursor, { record }: ObjectState): string | undefined {
  const text = r.remaining > 0 ? objectFormula(r, record) : undefined;
  r.summary(() => text);
  return text;
}

const structure = structuresOf<ObjectState>("[MS-XLS]");

/** By `ft`. FtLbsData is not among them, since it has no size. */
export const SUB_RECORDS = byId([
  structure({ id: 0x04, name: "FtMacro" }, (r, state) => (state.detail = formulaAlone(r, state))),
  structure({ id: 0x06, name: "FtGmo" }, (r) => r.u16("unused")),
  structure({ id: 0x07, name: "FtCf" }, (r) =>
    r.u16("cf", oneOf({ 2: "enhanced metafile", 9: "bitmap", 0xffff: "another format" })),
  ),
  structure({ id: 0x08, name: "FtPioGrbit" }, (r, state) => (state.picture = r.bits16("flags", PICTURE_FLAGS))),
  // [MS-XLS] 2.5.150
  structure({ id: 0x09, name: "FtPictFmla" }, (r, state) => {
    const { record, picture } = state;
    state.detail = objFmla(r, record, "fmla");
    if (r.remaining === 0) return;
    r.u32("lPosInCtlStm", picture?.fPrstm ? inControlStream(record) : picture?.fDde ? undefined : asStorage(record));
    if (picture?.fPrstm) r.u32("cbBufInCtlStm");
    if (!picture?.fCtl || r.remaining === 0) return;
    r.struct("key", () => {
      r.blob("keyBuf", r.u32("cbKey"), "The control's licence key.");
      objFmla(r, record, "fmlaLinkedCell");
      objFmla(r, record, "fmlaListFillRange");
    });
  }),
  structure({ id: 0x0a, name: "FtCbls" }, (r) => r.blob("unused")),
  structure({ id: 0x0b, name: "FtRbo" }, (r) => r.blob("unused")),
  structure({ id: 0x0c, name: "FtSbs" }, (r) => {
    r.u32("unused1");
    const [iVal, iMin, iMax] = [r.i16("iVal"), r.i16("iMin"), r.i16("iMax")];
    r.i16("dInc", "The small step.");
    r.i16("dPage", "The large step.");
    r.u16("fHoriz", oneOf(["vertical", "horizontal"]));
    r.i16("dxScroll", units("pixel"));
    r.bits16("flags", { fDraw: 1, fDrawSliderOnly: 1, fTrackElevator: 1, fNo3d: 1, unused2: 12 });
    r.summary(() => `${iVal}, from ${iMin} to ${iMax}`);
  }),
  structure({ id: 0x0d, name: "FtNts" }, (r) => {
    r.guid("guid");
    r.u16("fSharedNote", yesNo);
    r.u32("unused");
  }),
  structure({ id: 0x0e, name: "ObjLinkFmla" }, formulaAlone),
  structure({ id: 0x0f, name: "FtGboData" }, ftGboData),
  structure({ id: 0x10, name: "FtEdoData" }, (r) => {
    r.u16("ivtEdit", oneOf(["text", "integer", "number", "reference", "formula"]));
    r.u16("fMultiLine", yesNo);
    r.u16("fVScroll", yesNo);
    r.u16("id", "The id of the list that goes with the edit box.");
  }),
  structure({ id: 0x11, name: "FtRboData" }, (r) => {
    r.u16("idRadNext", "The id of the next button in the group.");
    r.u16("fFirstBtn", yesNo);
  }),
  structure({ id: 0x12, name: "FtCblsData" }, (r) => {
    const asChecked = oneOf(["unchecked", "checked", "mixed"]);
    r.summary(asChecked(r.u16("fChecked", asChecked)));
    ftGboData(r);
  }),
  structure({ id: 0x14, name: "ObjLinkFmla" }, formulaAlone),
  structure({ id: 0x15, name: "FtCmo" }, (r, state) => {
    const ot = (state.ot = r.u16("ot", asObjectType));
    state.id = r.u16("id");
    r.bits16("flags", CMO_FLAGS);
    for (const name of ["unused8", "unused9", "unused10"]) r.u32(name);
    r.summary(() => `${asObjectType(ot)} ${state.id}`);
  }),
]);
