import { u16At, type ByteSource } from "../../core/bytes";
import { decodeLatin1, decodeUtf16OrLatin1 } from "../../core/text";

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ["{\\rt", "an RTF document"],
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF8", "a GIF image"],
  ["\x1f\x8b", "a gzip archive"],
  ["Rar!\x1a", "a RAR archive"],
  ["7z\xbc\xaf", "a 7-Zip archive"],
  ["\xffWPC", "a WordPerfect document"],
  ["\x31\xbe\x00\x00", "a Word for DOS or Windows Write document"],
  ["\xfe\x37\x00", "a Word for Macintosh document"],
  ["\x00\x00\x02\x00\x04\x04", "a Lotus 1-2-3 worksheet"],
  ["\x00\x00\x02\x00\x06\x04", "a Lotus 1-2-3 worksheet"],
  ["\x00\x00\x1a\x00", "a Lotus 1-2-3 worksheet"],
  ["\x78\x9f\x3e\x22", "a TNEF message (winmail.dat)"],
  ["ID;P", "a SYLK spreadsheet"],
  ["version https://git-lfs", "a Git LFS pointer that stands in for the real file"],
];

/** The FIB's wIdent before Word moved into compound files. */
const EARLY_WORD: Readonly<Record<number, string>> = { 0xa59b: "a Word 1 document", 0xa5db: "a Word 2 document" };

function isDelimited(text: string, whole: boolean): boolean {
  const lines = text.replace(/"[^"]*"/g, "").split(/\r\n?|\n/);
  const rows = (whole ? lines : lines.slice(0, -1)).filter(Boolean).slice(0, 20);
  return [",", "\t", ";", "|"].some((delimiter) => {
    const widths = rows.map((row) => row.split(delimiter).length);
    const last = widths.at(-1) ?? 0;
    return last > 1 && widths.filter((width) => width === last).length > widths.length / 2;
  });
}

function kindOfText(text: string, whole: boolean): string | undefined {
  // eslint-disable-next-line no-control-regex -- these bytes tell binary from text
  if (/[\x00-\x08\x0e-\x19\x1c-\x1f]/.test(text)) return undefined;
  const start = text.trimStart().toLowerCase();
  if (/^mime-version:/m.test(start)) return "a MIME document (MHTML or e-mail)";
  if (start.startsWith("<")) {
    if (start.includes("urn:schemas-microsoft-com:office:spreadsheet")) return "XML (an Excel 2003 XML spreadsheet)";
    if (/<(!doctype html|html|head|body|table|meta|div)[\s>]/.test(start)) return "HTML";
    return start.includes("/word/2003/wordml") ? "XML (a Word 2003 XML document)" : "XML";
  }
  return isDelimited(text, whole) ? "delimited text (CSV or the like)" : "plain text";
}

/** What a file is, if it is of a known kind that is not supported: "a PDF document". */
export function foreignKind(source: ByteSource): string | undefined {
  const head = source.read(0, 4096);
  const start = decodeLatin1(head.subarray(0, 32));
  return (
    SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1] ??
    EARLY_WORD[u16At(head, 0)] ??
    kindOfText(decodeUtf16OrLatin1(head), head.length === source.length)
  );
}

/** Says what a file is when its format is not supported. */
export function describeUnsupported(source: ByteSource): string {
  if (source.length === 0) return "This file is empty.";
  const kind = foreignKind(source);
  const supported = "a compound file, a ZIP package or a BIFF stream";
  return kind
    ? `This file is ${kind}, not ${supported}.`
    : `This file is of no known kind: it does not start like ${supported}.`;
}
