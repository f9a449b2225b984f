/** How Excel writes constants and sheet names in a formula. */

const SIGNIFICANT_DIGITS = 15;
const MAX_PLAIN_NUMBER_LENGTH = 20;

export function numberText(value: number): string | undefined {
  if (!Number.isFinite(value)) return undefined;
  if (value < 0) return `-${numberText(-value)}`;
  if (Number.isInteger(value) && value < 10 ** SIGNIFICANT_DIGITS) return String(value);
  const [mantissa = "", power] = value.toExponential(SIGNIFICANT_DIGITS - 1).split("e");
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const exponent = Number(power);
  const plain = exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : withPoint(digits, exponent + 1);
  if (plain.length <= MAX_PLAIN_NUMBER_LENGTH) return plain;
  return `${withPoint(digits, 1)}E${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function withPoint(digits: string, whole: number): string {
  return digits.length > whole ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : digits.padEnd(whole, "0");
}

export function stringText(value: string): string {
  return `"${value.replaceAll('"', '""')}"`;
}

export function booleanText(value: number): string {
  return value ? "TRUE" : "FALSE";
}

const WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_.]*$/u;
const R1C1_OR_BOOLEAN = /^(R\d*(C\d*)?|C\d*|TRUE|FALSE)$/i;

/** A sheet needs quotes if its name is no word, or could be read as a cell of the grid. */
function isPlainSheet(name: string, wideGrid: boolean): boolean {
  if (!WORD.test(name) || R1C1_OR_BOOLEAN.test(name)) return false;
  const [, letters, row] = /^([A-Z]{1,3})(\d+)$/.exec(name.toUpperCase()) ?? [];
  if (!letters) return true;
  const [lastColumn, rows] = wideGrid ? ["XFD", 0x100000] : [" IV", 0x10000];
  return letters.padStart(3) > lastColumn || Number(row) < 1 || Number(row) > rows;
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export interface SheetRange {
  /** The path of another workbook. */
  readonly book?: string;
  /** None for the workbook as a whole; two for a run of sheets. */
  readonly sheets: readonly string[];
}

/** What comes before a reference or a name: `Sheet1!`, `'Jan:Mar 2'!`, `'C:\data\[Book.xls]Sheet1'!`. */
export function sheetPrefix({ book, sheets }: SheetRange, wideGrid: boolean = false): string {
  let text = sheets.join(":");
  if (book !== undefined) {
    const file = Math.max(book.lastIndexOf("\\"), book.lastIndexOf("/")) + 1;
    text = sheets.length > 0 ? `${book.slice(0, file)}[${book.slice(file)}]${text}` : book;
  }
  const plainBook = book === undefined || /^[\p{L}\p{M}\p{N}_.]+$/u.test(book);
  return `${plainBook && sheets.every((name) => isPlainSheet(name, wideGrid)) ? text : quoted(text)}!`;
}

/** Functions and parameters newer than the file format are stored as names, with a prefix that Excel hides. */
export function shownName(stored: string): string {
  return stored.replace(/^(_xlfn\.|_xlws\.|_xlpm\.)+/, "");
}
