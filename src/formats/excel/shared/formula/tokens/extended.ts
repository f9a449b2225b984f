import { oneOf, type Cursor } from "../../../../../core/decode";
import { cellName } from "../../a1";
import type { CellAddress } from "../scope";
import { quoted } from "../spelling";
import { operand, structure, type Reading, type Token, type TokenDecoder } from "../token";

/** RgceElfLoc, [MS-XLS] 2.5.198.107: the formula shows the text in that cell. */
function label(r: Cursor, { scope }: Reading): Token {
  const rw = r.u16("row");
  const { col, fQuoted } = r.bits16("column", { col: 14, fQuoted: 1, fRelative: 1 });
  const text = (): string | undefined => {
    const value = scope.label?.({ rw, col });
    return value && fQuoted ? quoted(value) : value;
  };
  return { ...operand(text), remark: `the label in ${cellName(rw, col)}` };
}

function deletedLabel(r: Cursor, { scope }: Reading): Token {
  const ilel = r.u16("ilel", "The Lel record that keeps the deleted label, counted from 2.");
  const { fQuoted } = r.bits16("flags", { fQuoted: 1, reserved: 15 });
  const { text, link } = scope.deletedLabel?.(ilel) ?? {};
  return { ...operand(() => (text && fQuoted ? quoted(text) : text)), link, remark: "a deleted label" };
}

/** Labels one above another, whose cells are in a PtgExtraElf: [MS-XLS] 2.5.198.60. */
function stackedLabel(r: Cursor, { scope, forText }: Reading): Token {
  r.u32("unused");
  const cells: CellAddress[] = [];
  const cell = (r: Cursor, index: number): void =>
    r.struct(`[${index}]`, (r) => {
      const rw = r.u16("row");
      const { col } = r.bits16("column", { col: 14, colRelative: 1, rowRelative: 1 });
      r.summary(() => cellName(rw, col));
      if (forText) cells.push({ rw, col });
    });
  const extra = (r: Cursor): void =>
    r.struct("PtgExtraElf", (r) =>
      r.table("array", r.bits32("count", { count: 30, reserved: 1, fRel: 1 }).count, cell),
    );
  const text = (): string | undefined => {
    const labels = cells.map((cell) => scope.label?.(cell));
    return labels.length > 0 && labels.every(Boolean) ? labels.join(" ") : undefined;
  };
  return { ...operand(text), extra, remark: "stacked labels" };
}

function radical(read: TokenDecoder): TokenDecoder {
  return (r, reading) => {
    reading.labelled = true;
    return read(r, reading);
  };
}

function ptgSxName(r: Cursor, { options }: Reading): Token {
  const index = r.u32("sxIndex", "The SxName record, counted from 0.");
  return operand(() => options.pivotName?.(index));
}

/** The tokens of BIFF8 that start with 0x18, by their second byte. */
export const extendedPtgs = [
  structure({ id: 0x01, name: "PtgElfLel", spec: "2.5.198.50" }, deletedLabel),
  structure({ id: 0x02, name: "PtgElfRw", spec: "2.5.198.54" }, label),
  structure({ id: 0x03, name: "PtgElfCol", spec: "2.5.198.46" }, label),
  structure({ id: 0x06, name: "PtgElfRwV", spec: "2.5.198.55" }, label),
  structure({ id: 0x07, name: "PtgElfColV", spec: "2.5.198.49" }, label),
  structure({ id: 0x0a, name: "PtgElfRadical", spec: "2.5.198.51" }, radical(label)),
  structure({ id: 0x0b, name: "PtgElfRadicalS", spec: "2.5.198.53" }, radical(stackedLabel)),
  structure({ id: 0x0d, name: "PtgElfColS", spec: "2.5.198.47" }, stackedLabel),
  structure({ id: 0x0f, name: "PtgElfColSV", spec: "2.5.198.48" }, stackedLabel),
  structure({ id: 0x10, name: "PtgElfRadicalLel", spec: "2.5.198.52" }, radical(deletedLabel)),
  structure({ id: 0x1d, name: "PtgSxName", spec: "2.5.198.91" }, ptgSxName),
];

const ROW_TYPES: Readonly<Record<number, string>> = {
  0x00: "[#Data]",
  0x01: "[#All]",
  0x02: "[#Headers]",
  0x04: "[#Data]",
  0x06: "[#Headers],[#Data]",
  0x08: "[#Totals]",
  0x0c: "[#Data],[#Totals]",
  0x10: "[#This Row]",
};

const LIST_FLAGS = {
  columns: [2, oneOf(["all", "one", "a range"])],
  rowType: [5, oneOf(ROW_TYPES)],
  squareBracketSpace: 1,
  commaSpace: 1,
  unused: 1,
  type: [2, oneOf(["reference", "value", "array"])],
  invalid: 1,
  nonresident: 1,
  reserved2: 2,
} as const;

/** A structured reference: `Sales[[#Totals],[Jan]:[Mar]]`. */
function ptgList(r: Cursor, { scope }: Reading): Token {
  r.u16("ixti", (ixti) => ({ link: scope.sheets(ixti)?.link }));
  const { columns, rowType, invalid, nonresident } = r.bits16("flags", LIST_FLAGS);
  const listIndex = r.u32("listIndex", "The id of the table.");
  const indexes = [r.u16("colFirst"), r.u16("colLast")].slice(0, columns);
  if (invalid) return operand(() => "#REF!");
  // What follows for a table in another workbook is not decoded, and nothing after it can be found.
  if (nonresident) return { ...operand(undefined), extra: (r) => r.unknown(r.remaining, "PtgExtraList") };
  return operand(() => {
    const table = scope.table?.(listIndex);
    const names = indexes.map((index) => table?.columns[index]?.replace(/['#[\]]/g, "'$&"));
    if (!table || names.includes(undefined) || !ROW_TYPES[rowType]) return undefined;
    const parts = [rowType ? ROW_TYPES[rowType] : "", names.map((name) => `[${name}]`).join(":")];
    const inside = parts.filter(Boolean).join(",");
    const single = names.length + (rowType ? 1 : 0) <= 1 && !inside.includes("],[");
    return table.name + (single ? inside : `[${inside}]`);
  });
}

export const xlsbExtendedPtgs = [
  structure({ id: 0x19, name: "PtgList" }, ptgList),
  structure({ id: 0x1d, name: "PtgSxName" }, ptgSxName),
];
