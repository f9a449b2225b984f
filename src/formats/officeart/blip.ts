import { oneOf, pointsTo, type Cursor } from "../../core/decode";
import { UTF16, counted, sizeText } from "../../core/text";
import { inlineRecord } from "./inline";
import type { Catalogue, Header, RecordType } from "./record";
import { point, rect } from "./values";

export const FBSE = 0xf007;
/** An OfficeArtFBSE's body, up to its name. */
export const FBSE_SIZE = 36;
export const UID_SIZE = 16;
export const METAFILE_HEADER_SIZE = 34;

export interface BlipFormat {
  readonly name: "EMF" | "WMF" | "PICT" | "JPEG" | "PNG" | "DIB" | "TIFF";
  readonly section: number;
  readonly metafile?: boolean;
}

export const BLIP_FORMATS: Readonly<Record<number, BlipFormat>> = {
  0xf01a: { name: "EMF", section: 24, metafile: true },
  0xf01b: { name: "WMF", section: 25, metafile: true },
  0xf01c: { name: "PICT", section: 26, metafile: true },
  0xf01d: { name: "JPEG", section: 27 },
  0xf01e: { name: "PNG", section: 28 },
  0xf01f: { name: "DIB", section: 29 },
  0xf029: { name: "TIFF", section: 30 },
  0xf02a: { name: "JPEG", section: 27 },
};

/** An odd recInstance says that a second identifier follows the first. */
export const uidCount = ({ recInstance }: Header): number => 1 + (recInstance & 1);

/** Where a picture's data starts in its BLIP's body, and how it is packed. */
export interface BlipData {
  readonly position: number;
  /** Its size once inflated, if it is deflated. */
  readonly inflated?: number;
}

/** [MS-ODRAW] 2.2.31 */
function metafileHeader(r: Cursor): number | undefined {
  const size = r.u32("cbSize", "The size of the metafile when it is not compressed.");
  rect(r, "rcBounds");
  point(r, "ptSize");
  r.u32("cbSave", "The size of the metafile as it is stored.");
  const compression = r.u8("compression", oneOf({ 0: "deflate", 0xfe: "none" }));
  r.u8("filter", oneOf({ 0xfe: "none" }));
  return compression === 0 ? size : undefined;
}

export function blipBody(r: Cursor, header: Header, { name, metafile }: BlipFormat): BlipData {
  r.bytes("rgbUid1", UID_SIZE, "Identifies the picture: the MD4 digest of its data.");
  if (uidCount(header) === 2) r.bytes("rgbUid2", UID_SIZE);
  const inflated = metafile ? r.struct("metafileHeader", metafileHeader) : void r.u8("tag");
  const { position, remaining } = r;
  r.summary(() => `${name}, ${sizeText(inflated ?? remaining)}`);
  r.blob("BLIPFileData");
  return { position, inflated };
}

export const blips: Catalogue = (place) => {
  const format = BLIP_FORMATS[place.recType];
  return (
    format && {
      name: `OfficeArtBlip${format.name}`,
      spec: `[MS-ODRAW] 2.2.${format.section}`,
      body: (r) => blipBody(r, place, format),
    }
  );
};

export const embeddedBlip = (r: Cursor): void => inlineRecord(r, (place) => blips(place) ?? UNKNOWN_BLIP);

const UNKNOWN_BLIP: RecordType = { name: "OfficeArtBlip", container: false };

/** [MS-ODRAW] 2.4.1 MSOBLIPTYPE */
export const blipType = oneOf({
  ...["msoblipERROR", "msoblipUNKNOWN", "msoblipEMF", "msoblipWMF", "msoblipPICT", "msoblipJPEG", "msoblipPNG"],
  7: "msoblipDIB",
  0x11: "msoblipTIFF",
  0x12: "msoblipCMYKJPEG",
});

export const NO_DELAY = 0xffffffff;

/** `delayPath` is the stream in which the host keeps the pictures that are not embedded. */
export function fileBlipStoreEntry(delayPath: string | undefined): RecordType {
  const body = (r: Cursor): void => {
    const type = r.u8("btWin32", blipType);
    r.u8("btMacOS", blipType);
    r.bytes("rgbUid", UID_SIZE, "Identifies the picture: the MD4 digest of its data.");
    r.u16("tag");
    const size = r.u32("size", "The size of the BLIP record.");
    const uses = r.u32("cRef", "How many times the picture is used; 0 for an empty slot.");
    const delayed = delayPath !== undefined && size > 0 && r.remaining < size;
    r.u32("foDelay", (offset) => (delayed && offset !== NO_DELAY ? pointsTo("BLIP", delayPath)(offset) : undefined));
    r.u8("unused1");
    const nameSize = r.u8("cbName");
    r.u8("unused2");
    r.u8("unused3");
    if (nameSize) r.textZ("nameData", nameSize, UTF16);
    r.summary(() => `${blipType(type)}, ${sizeText(size)}, ${counted(uses, "use")}`);
    embeddedBlip(r);
  };
  return { name: "OfficeArtFBSE", spec: "[MS-ODRAW] 2.2.32", instance: blipType, body };
}
