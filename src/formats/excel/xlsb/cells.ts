import { units, type Cursor } from "../../../core/decode";
import { counted } from "../../../core/text";
import { areaName, asColumn, asRow, cellName } from "../shared/a1";
import { formulaSummary } from "../shared/formula/parsed-formula";
import type { CellAddress } from "../shared/formula/scope";
import { numberText } from "../shared/formula/spelling";
import { rfx } from "../shared/refs";
import { asBoolean, asError, rkNumber } from "../shared/values";
import { structure, type Decoder } from "./definition";
import { ownerHeader, parsedFormula, rowOf } from "./formulas";
import { Brt } from "./ids";
import type { BrtRecord } from "./part";
import { rules } from "./rules";
import { richStr, wideString } from "./structures";
import { xfIndex } from "./styles";

const idsFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const FULL_CELLS = [...idsFrom(Brt.CellBlank, Brt.FmlaError), Brt.CellRString];
const SHORT_CELLS = idsFrom(Brt.ShortBlank, Brt.ShortIsst);

/** A short cell is in the column after the cell before it. Gives nothing if its row has no full cell before it. */
function columnOfShort(record: BrtRecord): number | undefined {
  const last = record.part.record(Math.max(...[Brt.RowHdr, ...FULL_CELLS].map((id) => record.before(id)?.index ?? -1)));
  const column = last?.id === Brt.RowHdr ? undefined : last?.read((r) => r.u32("column"));
  if (!last || column === undefined) return undefined;
  return SHORT_CELLS.reduce((sum, id) => sum + record.countBefore(id) - last.countBefore(id), column + 1);
}

/** [MS-XLSB] 2.5.10. The row is in the BrtRowHdr before it, and is looked up only to be shown. */
function cell(r: Cursor, record: BrtRecord): CellAddress | undefined {
  const isShort = record.id >= Brt.ShortBlank && record.id <= Brt.ShortIsst;
  if (!r.recording) return void r.blob("cell", isShort ? 4 : 8);
  return r.struct("cell", () => {
    const col = isShort ? columnOfShort(record) : r.u32("column", asColumn);
    r.bits32("style", { iStyleRef: [24, xfIndex(record)], fPhShow: 1, reserved: 7 });
    const rw = rowOf(record);
    const place = rw === undefined || col === undefined ? undefined : { rw, col };
    r.label({ type: "Cell", value: place && cellName(place.rw, place.col) });
    return place;
  });
}

/** Reads a cell's value, and gives a function that makes its text. */
type Value = (r: Cursor, record: BrtRecord) => () => string | undefined;

function shown<T>(read: Decoder<T>, text: (value: T) => string | undefined): Value {
  return (r, record) => {
    const value = read(r, record);
    return () => text(value);
  };
}

const inQuotes = (text: string | undefined): string | undefined => (text === undefined ? undefined : `"${text}"`);
const rk = shown((r) => rkNumber(r, "value"), numberText);
const real = shown((r) => r.f64("xnum"), numberText);
const error = (name: string): Value => shown((r) => r.u8(name, asError), asError);
const boolean = (name: string): Value => shown((r) => r.u8(name, asBoolean), asBoolean);
const string = shown((r) => wideString(r, "value"), inQuotes);

function sstItem(r: Cursor): string {
  const text = richStr(r, "richStr");
  r.summary(() => inQuotes(text));
  return text;
}

const sharedString: Value = (r, { part }) => {
  const strings = part.book.sharedStrings();
  const item = (isst: number): BrtRecord | undefined => strings?.find(Brt.SSTItem, isst);
  const isst = r.u32("isst", (isst) => ({ meaning: item(isst)?.read(sstItem), link: item(isst)?.link }));
  const count = strings?.indexesOf(Brt.SSTItem).length ?? 0;
  if (isst >= count && !strings?.frames().problem) {
    const message = `A cell uses shared string ${isst}, and the workbook has ${counted(count, "string")}. They count from 0.`;
    r.problem(rules.stringIndex, r.position - 4, message, { found: isst });
  }
  return () => inQuotes(item(isst)?.read(sstItem));
};

function nameOf(place: CellAddress | undefined, record: BrtRecord): string {
  if (place) return cellName(place.rw, place.col);
  return rowOf(record) === undefined ? "(no row)" : "(no column)";
}

function valueCell(value?: Value): Decoder {
  return (r, record) => {
    const place = cell(r, record);
    const text = value?.(r, record);
    r.summary(() => `${nameOf(place, record)} ${text?.() ?? ""}`.trimEnd());
  };
}

function formulaCell(value: Value): Decoder {
  return (r, record) => {
    const origin = cell(r, record);
    const result = value(r, record);
    r.bits16("grbitFlags", { fReserved: 1, fAlwaysCalc: 1, unused: 14 });
    const text = parsedFormula(r, record, { origin });
    r.summary(() => `${nameOf(origin, record)} ${formulaSummary(text)} → ${result() ?? "?"}`);
  };
}

function rangeFormula(r: Cursor, record: BrtRecord): void {
  const area = ownerHeader(r, record);
  const shared = record.id === Brt.ShrFmla;
  const text = parsedFormula(r, record, { origin: { rw: area.rwFirst, col: area.colFirst }, offsets: shared });
  r.summary(() => `${areaName(area)} ${shared ? formulaSummary(text) : `{${formulaSummary(text)}}`}`);
}

const ROW_FLAGS = {
  fExtraAsc: 1,
  fExtraDsc: 1,
  reserved1: 6,
  iOutLevel: 3,
  fCollapsed: 1,
  fDyZero: [1, "Hidden."],
  fUnsynced: [1, "The height was set by hand."],
  fGhostDirty: [1, "ixfe applies."],
  fReserved: 1,
} as const;

export const cellRecords = [
  // [MS-XLSB] 2.4.761
  structure({ id: Brt.RowHdr, name: "BrtRowHdr" }, (r, record) => {
    const rw = r.u32("rw", asRow);
    r.summary(() => asRow(rw));
    r.u32("ixfe", xfIndex(record));
    r.u16("miyRw", units("twip"));
    r.bits16("flags", ROW_FLAGS);
    r.bits8("moreFlags", { fPhShow: 1, reserved2: 7 });
    const span = (r: Cursor, index: number): unknown =>
      r.struct(`[${index}]`, () => [r.u32("colMic", asColumn), r.u32("colLast", asColumn)]);
    r.table("rgBrtColspan", r.u32("ccolspan"), span, 8);
  }),
  structure({ id: Brt.CellBlank, name: "BrtCellBlank" }, valueCell()),
  structure({ id: 2, name: "BrtCellRk" }, valueCell(rk)),
  structure({ id: 3, name: "BrtCellError" }, valueCell(error("bError"))),
  structure({ id: 4, name: "BrtCellBool" }, valueCell(boolean("fBool"))),
  structure({ id: 5, name: "BrtCellReal" }, valueCell(real)),
  structure({ id: 6, name: "BrtCellSt" }, valueCell(string)),
  structure({ id: 7, name: "BrtCellIsst" }, valueCell(sharedString)),
  structure({ id: Brt.CellRString, name: "BrtCellRString" }, valueCell(shown((r) => richStr(r, "value"), inQuotes))),
  // [MS-XLSB] omits these seven: the cells 1 to 7 without their column. The names are those that SheetJS gives them.
  structure({ id: Brt.ShortBlank, name: "BrtShortBlank" }, valueCell()),
  structure({ id: 13, name: "BrtShortRk" }, valueCell(rk)),
  structure({ id: 14, name: "BrtShortError" }, valueCell(error("bError"))),
  structure({ id: 15, name: "BrtShortBool" }, valueCell(boolean("fBool"))),
  structure({ id: 16, name: "BrtShortReal" }, valueCell(real)),
  structure({ id: 17, name: "BrtShortSt" }, valueCell(string)),
  structure({ id: Brt.ShortIsst, name: "BrtShortIsst" }, valueCell(sharedString)),
  structure({ id: 8, name: "BrtFmlaString" }, formulaCell(string)),
  structure({ id: 9, name: "BrtFmlaNum" }, formulaCell(real)),
  structure({ id: 10, name: "BrtFmlaBool" }, formulaCell(boolean("bBool"))),
  structure({ id: Brt.FmlaError, name: "BrtFmlaError" }, formulaCell(error("fErr"))),
  structure({ id: Brt.ShrFmla, name: "BrtShrFmla" }, rangeFormula),
  structure({ id: Brt.ArrFmla, name: "BrtArrFmla" }, rangeFormula),
  structure({ id: 428, name: "BrtTable" }, (r) => {
    r.summary(areaName(rfx(r, "rfx")));
    for (const input of [1, 2]) {
      r.u32(`rwInput${input}`, asRow);
      r.u32(`colInput${input}`, asColumn);
    }
    r.bits8("flags", { fRw: 1, fTbl2: 1, fDeleted1: 1, fDeleted2: 1, fAlwaysCalc: 1, reserved: 3 });
  }),
  structure({ id: Brt.SSTItem, name: "BrtSSTItem" }, sstItem),
];
