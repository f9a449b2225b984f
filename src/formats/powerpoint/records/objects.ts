import { oneOf, unit, type Cursor } from "../../../core/decode";
import { sizeText } from "../../../core/text";
import { blipType, embeddedBlip, type Place, type RecordType } from "../../officeart";
import { atom, container, flags, persistIdRef, plain, scalars, type Context, type Definitions } from "./define";
import { RT } from "./types";
import { placeholder } from "./values";

export const isCompressed = ({ recInstance }: { recInstance: number }): boolean => recInstance === 1;

function storage(place: Place, context: Context): RecordType {
  const body = (r: Cursor): void => {
    const size = isCompressed(place) ? r.u32("decompressedSize") : r.remaining;
    r.summary(() => sizeText(size));
    r.blob("data", r.remaining, "A compound file, which is listed inside this stream.");
  };
  return { ...atom(context.storageName(place.offset), body), instance: oneOf(["not compressed", "compressed"]) };
}

function oleObject(r: Cursor, context: Context): void {
  r.u32("drawAspect", oneOf({ 1: "content", 2: "thumbnail", 4: "icon", 8: "as printed" }));
  r.u32("type", oneOf(["embedded", "linked", "control"]));
  r.summary(`object ${r.u32("exObjId")}`);
  r.u32("subType");
  persistIdRef(r, context);
  r.u32("unused");
}

function interaction(r: Cursor, context: Context): void {
  r.u32("soundIdRef");
  r.u32("exHyperlinkIdRef", (id) => ({ link: context.objectLink(id) }));
  const action = oneOf(["none", "macro", "run a program", "jump", "hyperlink", "OLE verb", "media", "custom show"]);
  r.summary(action(r.u8("action", action)));
  r.u8("oleVerb");
  r.u8(
    "jump",
    oneOf(["none", "next slide", "previous slide", "first slide", "last slide", "last viewed", "end of show"]),
  );
  flags(r, 1, "fAnimated fStopSound fCustomShowReturn fVisited");
  scalars(r, "hyperlinkType:u8 unused:3");
}

function placeholderAtom(r: Cursor): void {
  r.i32("position");
  r.summary(placeholder(r.u8("placementId", placeholder)));
  r.u8("size", oneOf(["full", "half", "quarter"]));
  r.u16("unused");
}

const track = (r: Cursor, name: string): void =>
  r.struct(name, () => scalars(r, "track:u8 minute:u8 second:u8 frame:u8"));

/** [MS-PPT] 2.7 and 2.10: what is attached to shapes, and external objects. */
export const objectRecords: Definitions = {
  [RT.ExternalObjectList]: container("ExObjListContainer", "Embedded objects, controls, hyperlinks and media."),
  0x040a: plain("ExObjListAtom", "exObjIdSeed:i32"),
  0x041f: plain("RoundTripShapeId12Atom", "shapeId"),
  0x0420: atom("RoundTripHFPlaceholder12Atom", (r) => r.u8("placeholderId", placeholder)),
  0x0426: plain("RoundTripShapeCheckSumForCustomLayouts12Atom", "shapeCheckSum textCheckSum"),
  0x07e4: container("SoundCollectionContainer"),
  0x07e5: plain("SoundCollectionAtom", "soundIdSeed:i32"),
  0x07e6: container("SoundContainer"),
  0x07e7: atom("SoundDataBlob", (r) => r.blob("data")),
  0x07f9: atom("BlipEntityAtom", (r) => [r.u8("winBlipType", blipType), r.u8("unused"), embeddedBlip(r)]),
  0x0bc1: (_, context) => atom("ExObjRefAtom", (r) => r.u32("exObjIdRef", (id) => ({ link: context.objectLink(id) }))),
  0x0bc3: atom("PlaceholderAtom", placeholderAtom),
  0x0bdb: atom("ShapeFlagsAtom", (r) => flags(r, 1, "fAlwaysOnTop")),
  0x0bdc: atom("ShapeFlags10Atom", (r) => flags(r, 1, "reserved1:2 fIsPhotoAlbumPicture")),
  0x0bdd: atom("RoundTripNewPlaceholderId12Atom", (r) => r.u8("newPlaceholderId", placeholder)),
  0x0fc1: atom("MetafileBlob", (r) => [scalars(r, "mm:i16 xExt:i16 yExt:i16"), r.blob("data")]),
  [RT.ExternalOleObjectAtom]: (_, context) => atom("ExOleObjAtom", (r) => oleObject(r, context)),
  0x0fcc: container("ExOleEmbedContainer"),
  0x0fcd: plain("ExOleEmbedAtom", "exColorFollow fCantLockServer:bool fNoSizeToServer:bool fIsTable:bool unused:u8"),
  0x0fce: container("ExOleLinkContainer"),
  0x0fd1: plain("ExOleLinkAtom", "slideIdRef oleUpdateMode unused"),
  [RT.ExternalHyperlinkAtom]: ({ parent }) =>
    parent?.recType === 0x0fe4
      ? plain("ExHyperlinkRefAtom", "exHyperlinkIdRef")
      : plain("ExHyperlinkAtom", "exHyperlinkId"),
  0x0fd7: container("ExHyperlinkContainer"),
  0x0fe4: container("ExHyperlink9Container"),
  0x0fe7: atom("RecolorInfoAtom"),
  [RT.ExternalOleControl]: container("ExControlContainer"),
  0x0ff2: ({ recInstance }) => container(`Mouse${recInstance ? "Over" : "Click"}InteractiveInfoContainer`),
  0x0ff3: (_, context) => atom("InteractiveInfoAtom", (r) => interaction(r, context)),
  0x0ffb: plain("ExControlAtom", "slideIdRef"),
  0x1004: atom("ExMediaAtom", (r) => [r.u32("exObjId"), flags(r, 2, "fLoop fRewind fNarration"), r.u16("unused")]),
  0x1005: container("ExVideoContainer"),
  0x1006: container("ExAviMovieContainer"),
  0x1007: container("ExMCIMovieContainer"),
  0x100d: container("ExMIDIAudioContainer"),
  0x100e: container("ExCDAudioContainer"),
  0x100f: container("ExWAVAudioEmbeddedContainer"),
  0x1010: container("ExWAVAudioLinkContainer"),
  [RT.ExternalOleObjectStg]: storage,
  0x1012: atom("ExCDAudioAtom", (r) => [track(r, "start"), track(r, "end")]),
  0x1013: atom("ExWAVAudioEmbeddedAtom", (r) => [r.u32("soundIdRef"), r.i32("duration", unit("ms"))]),
  0x1018: atom("ExHyperlinkFlagsAtom", (r) =>
    flags(r, 4, "fInsertHyperlinkDialog fLocationIsNamedShow fNamedShowReturnToSlide"),
  ),
};
