import { isZero, u32At } from "../../core/bytes";
import { inHex, oneOf, type Cursor } from "../../core/decode";
import { UTF16, WINDOWS_1252, sizeText } from "../../core/text";
import { CF_METAFILEPICT, clipboardFormatName, metafileHeader, type Picture } from "../properties";
import { clsidName } from "../shared/clsids";
import { hyperlinkMoniker } from "../shared/hyperlink";

const UNICODE_MARKER = 0x71b239f4;
const TOC_SIGNATURE = 0x494e414e;
const WINDOWS_FORMAT = 0xffffffff;
const MACINTOSH_FORMAT = 0xfffffffe;
const MAX_PROG_ID_LENGTH = 0x28;

const next = (r: Cursor): number => u32At(r.peek(4), 0);
const characters = (r: Cursor, name: string, count: number, codePage: number): string =>
  count ? r.textZ(name, codePage === UTF16 ? 2 * count : count, codePage) : "";

/** [MS-OLEDS] 2.1.4 and 2.1.5 */
export function prefixedString(r: Cursor, name: string, codePage: number, description?: string): string {
  const read = (): string => characters(r, "String", r.u32("Length"), codePage);
  return r.struct(name, read, (meaning) => ({ meaning, description }));
}

/** [MS-OLEDS] 2.3.1 and 2.3.2 */
function clipboardFormat(r: Cursor, name: string, codePage: number): string {
  const read = (): string => {
    const marker = r.u32("MarkerOrLength", (value) =>
      value >= MACINTOSH_FORMAT ? "a standard format follows" : undefined,
    );
    if (marker === WINDOWS_FORMAT) return clipboardFormatName(r.u32("Format", clipboardFormatName));
    if (marker === MACINTOSH_FORMAT) return inHex(8)(r.u32("Format", inHex(8)));
    return characters(r, "String", marker, codePage) || "none";
  };
  return r.struct(name, read, (format) => format);
}

/** [MS-OLEDS] 2.3.8 */
export function compObjStream(r: Cursor, codePage: number): void {
  r.struct("Header", () => {
    r.u32("Reserved1", inHex(8));
    r.u32("Version", inHex(8));
    r.struct("Reserved2", () => {
      r.u32("Marker", inHex(8));
      r.guid("CLSID", clsidName);
    });
  });
  r.summary(prefixedString(r, "AnsiUserType", codePage, "The object's type, as the user sees it"));
  if (r.remaining >= 4) clipboardFormat(r, "AnsiClipboardFormat", codePage);
  if (r.remaining < 4 || next(r) > MAX_PROG_ID_LENGTH) return;
  prefixedString(r, "Reserved1", codePage, "Writers put the ProgID here");
  if (r.remaining < 4 || r.u32("UnicodeMarker", inHex(8)) !== UNICODE_MARKER) return;
  prefixedString(r, "UnicodeUserType", UTF16);
  clipboardFormat(r, "UnicodeClipboardFormat", UTF16);
  prefixedString(r, "Reserved2", UTF16);
}

/** [MS-OLEDS] 2.3.3.1, after a size that counts itself. */
function moniker(r: Cursor, name: string): string | undefined {
  const size = r.u32(`${name}Size`, "With these four bytes");
  return size > 4 ? r.within(name, Math.min(size - 4, r.remaining), () => hyperlinkMoniker(r, name)) : undefined;
}

/** [MS-OLEDS] 2.3.3 */
export function oleStream(r: Cursor): void {
  r.u32("Version", inHex(8));
  const isLink = r.u32("Flags", (flags) => (flags & 1 ? "linked object" : "embedded object")) & 1;
  r.u32("LinkUpdateOption");
  r.u32("Reserved1");
  r.summary("embedded");
  if (r.remaining >= 4) moniker(r, "ReservedMonikerStream");
  if (!isLink) return;
  const relative = moniker(r, "RelativeSourceMonikerStream");
  r.summary(`linked to ${moniker(r, "AbsoluteSourceMonikerStream") ?? relative ?? "what is not decoded"}`);
  r.i32("ClsidIndicator");
  r.guid("Clsid", clsidName);
  prefixedString(r, "ReservedDisplayName", UTF16);
  r.u32("Reserved2");
  for (const name of ["LocalUpdateTime", "LocalCheckUpdateTime", "RemoteUpdateTime"]) r.filetime(name);
}

/** [MS-DOC] 2.9.165 */
export function objInfoStream(r: Cursor): void {
  r.bits16("ODTPersist1", {
    reserved1: 1,
    fDefHandler: 1,
    reserved2: 1,
    reserved3: 1,
    fLink: 1,
    reserved4: 1,
    fIcon: 1,
    fIsOle1: 1,
    fManual: 1,
    fRecomposeOnResize: 1,
    reserved5: 1,
    reserved6: 1,
    fOCX: 1,
    fStream: 1,
    reserved7: 1,
    fViewObject: 1,
  });
  const format = oneOf({
    1: "RTF",
    2: "text",
    3: "metafile",
    4: "bitmap",
    5: "DIB",
    0x0a: "HTML",
    0x14: "Unicode text",
  });
  r.summary(format(r.u16("cf", format)));
  if (r.remaining >= 2)
    r.bits16("ODTPersist2", { fEMF: 1, reserved1: 1, fQueriedEMF: 1, fStoredAsEMF: 1, reserved2: 12 });
}

/** [MS-OLEDS] 2.1.7. The names and the printer's settings stay unknown. */
function targetDevice(r: Cursor, size: number): void {
  if (size <= 4) return;
  r.struct("TargetDevice", () =>
    r.within("TargetDevice", size - 4, () => {
      for (const name of ["DriverNameOffSet", "DeviceNameOffSet", "PortNameOffSet", "ExtDevModeOffSet"]) r.u16(name);
    }),
  );
}

const aspect = oneOf({ 1: "content", 2: "thumbnail", 4: "icon", 8: "as printed" });

/** [MS-OLEDS] 2.3.5 */
function tocEntry(r: Cursor): void {
  r.summary(clipboardFormat(r, "AnsiClipboardFormat", WINDOWS_1252));
  const size = r.u32("TargetDeviceSize");
  r.u32("Aspect", aspect);
  r.i32("Lindex");
  r.u32("Tymed");
  r.bytes("Reserved1", 12);
  r.u32("Advf");
  r.u32("Reserved2");
  targetDevice(r, size);
}

/** [MS-OLEDS] 2.3.4 */
export function presentationStream(r: Cursor): Picture {
  const format = clipboardFormat(r, "AnsiClipboardFormat", WINDOWS_1252);
  targetDevice(r, r.u32("TargetDeviceSize"));
  r.u32("Aspect", aspect);
  r.i32("Lindex");
  r.u32("Advf");
  r.u32("Reserved1");
  r.i32("Width");
  r.i32("Height");
  const size = r.u32("Size");
  const picture: Picture = { format, range: [r.offset, size] };
  r.summary(() => `${format}, ${sizeText(size)}`);
  r.blob("Data", size);
  if (format === clipboardFormatName(CF_METAFILEPICT) && r.remaining >= 18) r.bytes("Reserved2", 18);
  if (r.remaining >= 8 && next(r) === TOC_SIGNATURE) {
    r.u32("TocSignature", inHex(8));
    r.table("TocEntry", r.u32("TocCount"), (r) => r.struct("TOCENTRY", tocEntry));
  } else if (r.remaining === 4 && isZero(r.peek(4))) r.u32("TocSignature");
  return picture;
}

/** The picture that Word 6 keeps of an object. */
export function metaStream(r: Cursor): Picture {
  r.struct("METAFILEPICT", metafileHeader);
  const picture: Picture = { format: clipboardFormatName(CF_METAFILEPICT), range: [r.offset, r.remaining] };
  r.blob("Data");
  return picture;
}
