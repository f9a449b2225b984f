import { startsWith, u16At } from "../../../../../core/bytes";
import { flagNames, inHex, type Cursor } from "../../../../../core/decode";
import { UTF16, UTF8, encodeUtf8 } from "../../../../../core/text";
import type { BiffRecord } from "../../workbook/biff-record";

const PAPERS = [
  "the printer's default",
  "Letter",
  "Letter small",
  "Tabloid",
  "Ledger",
  "Legal",
  "Statement",
  "Executive",
  "A3",
  "A4",
  "A4 small",
  "A5",
  "B4 (JIS)",
  "B5 (JIS)",
  "Folio",
  "Quarto",
  "10 × 14 in",
  "11 × 17 in",
  "Note",
  "Envelope #9",
  "Envelope #10",
  "Envelope #11",
  "Envelope #12",
  "Envelope #14",
  "C sheet",
  "D sheet",
  "E sheet",
  "Envelope DL",
  "Envelope C5",
  "Envelope C3",
  "Envelope C4",
  "Envelope C6",
  "Envelope C65",
  "Envelope B4",
  "Envelope B5",
  "Envelope B6",
  "Envelope Italy",
  "Envelope Monarch",
  "Envelope 6¾",
  "US standard fanfold",
  "German standard fanfold",
  "German legal fanfold",
];

export const asPaper = (size: number): string => PAPERS[size] ?? `paper size ${size}`;

/** dmFields: the members that are set. */
const DM_FIELDS = flagNames(`
  DM_ORIENTATION DM_PAPERSIZE DM_PAPERLENGTH DM_PAPERWIDTH DM_SCALE DM_POSITION DM_NUP DM_DISPLAYORIENTATION DM_COPIES
  DM_DEFAULTSOURCE DM_PRINTQUALITY DM_COLOR DM_DUPLEX DM_YRESOLUTION DM_TTOPTION DM_COLLATE DM_FORMNAME DM_LOGPIXELS
  DM_BITSPERPEL DM_PELSWIDTH DM_PELSHEIGHT DM_DISPLAYFLAGS DM_DISPLAYFREQUENCY DM_ICMMETHOD DM_ICMINTENT DM_MEDIATYPE
  DM_DITHERTYPE DM_PANNINGWIDTH DM_PANNINGHEIGHT DM_DISPLAYFIXEDOUTPUT unused:2
`);

const tenths = (length: number): string => `${length / 10} mm`;
const named =
  (names: Readonly<Record<number, string>>) =>
  (value: number): string | undefined =>
    names[value];

const SHORTS: readonly (readonly [string, ((value: number) => string | undefined)?])[] = [
  ["dmOrientation", named({ 1: "portrait", 2: "landscape" })],
  ["dmPaperSize", asPaper],
  ["dmPaperLength", tenths],
  ["dmPaperWidth", tenths],
  ["dmScale"],
  ["dmCopies"],
  ["dmDefaultSource"],
  [
    "dmPrintQuality",
    (quality) => (quality > 0 ? `${quality} dpi` : [undefined, "draft", "low", "medium", "high"][-quality]),
  ],
  ["dmColor", named({ 1: "monochrome", 2: "colour" })],
  ["dmDuplex", named({ 1: "one side", 2: "turned on the long edge", 3: "turned on the short edge" })],
  ["dmYResolution"],
  ["dmTTOption"],
  ["dmCollate"],
];

const LONGS = [
  "dmBitsPerPel",
  "dmPelsWidth",
  "dmPelsHeight",
  "dmNup",
  "dmDisplayFrequency",
  "dmICMMethod",
  "dmICMIntent",
  "dmMediaType",
  "dmDitherType",
  "dmReserved1",
  "dmReserved2",
  "dmPanningWidth",
  "dmPanningHeight",
];

const NAME_LENGTH = 32;
/** From dmSpecVersion to dmFields. */
const FIXED_PART = 12;

/** Windows' DEVMODE. It has grown over the years, and dmSize says where this one ends. */
function devMode(r: Cursor, nameSize: number, codePage: number): string {
  const device = r.textZ("dmDeviceName", nameSize, codePage);
  r.u16("dmSpecVersion", inHex(4));
  r.u16("dmDriverVersion", inHex(4));
  const size = r.u16("dmSize");
  const extra = r.u16("dmDriverExtra");
  r.bits32("dmFields", DM_FIELDS);
  r.within("dmSize", Math.min(r.remaining, size - nameSize - FIXED_PART), () => {
    for (const [name, label] of SHORTS) if (r.remaining >= 2) r.i16(name, label);
    if (r.remaining >= nameSize) r.textZ("dmFormName", nameSize, codePage);
    else return;
    if (r.remaining >= 2) r.u16("dmLogPixels");
    for (const name of LONGS) if (r.remaining >= 4) r.u32(name);
  });
  r.blob("dmDriverExtraData", Math.min(extra, r.remaining), "Private to the printer driver.");
  return device;
}

/** The size of dmDeviceName, told by where a dmSpecVersion and a dmSize that make sense lie. */
function deviceNameSize(bytes: Uint8Array, version: number): number | undefined {
  return (version === 8 ? [2 * NAME_LENGTH, NAME_LENGTH] : [NAME_LENGTH, 2 * NAME_LENGTH]).find((at) => {
    const [major, size] = [bytes[at + 1] ?? 0, u16At(bytes, at + 4)];
    return bytes.length >= at + FIXED_PART && major >= 3 && major <= 8 && size >= at + FIXED_PART && size <= 0x400;
  });
}

const MAC_PRINT_RECORD = 120;

/** [MS-XLS] knows only the Windows form. Excel for the Macintosh stores a print record or a property list. */
export function pls(r: Cursor, record: BiffRecord): void {
  const environment = r.u16(
    "reserved",
    "Once the system that the settings are for: 0 for Windows, 1 for the Macintosh.",
  );
  const start = r.peek(2 * NAME_LENGTH + FIXED_PART);
  const nameSize = deviceNameSize(start, record.version);
  if (startsWith(start, encodeUtf8("<?xml"))) {
    r.text("rgb", r.remaining, UTF8, "The page format, as a property list.");
    r.summary("Macintosh page format");
  } else if (environment === 1 && r.remaining === MAC_PRINT_RECORD) {
    r.blob("rgb", r.remaining, "A TPrint record, private to the printer driver.");
    r.summary("Macintosh print record");
  } else if (nameSize) {
    r.summary(
      r.struct("rgb", () => devMode(r, nameSize, nameSize === NAME_LENGTH ? record.codePage : UTF16), {
        spec: "[MS-RPRN] 2.2.2.1",
      }),
    );
  }
  r.unknown();
}
