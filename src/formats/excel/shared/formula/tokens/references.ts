import type { Annotation, Cursor } from "../../../../../core/decode";
import { cellName } from "../../a1";
import { A1, rgceArea, rgceLoc } from "../locations";
import { revExtern, revName, revNameTabid } from "../revision-extra";
import { formulaRules } from "../rules";
import type { CellAddress, Dialect, Owner, Target } from "../scope";
import { shownName } from "../spelling";
import { operand, structure, type Reading, type Token, type TokenDecoder } from "../token";

type Text = () => string | undefined;
type Shape = (r: Cursor, dialect: Dialect, origin?: CellAddress) => Text;

function deleted(cells: 1 | 2): Shape {
  return (r, dialect) => {
    r.blob("unused", cells * (dialect === 12 ? 6 : dialect === 8 ? 4 : 3));
    return () => "#REF!";
  };
}

function dangling(message: string): Token {
  return { role: "operand", arity: 0, fault: { rule: formulaRules.reference, message } };
}

const labelOf = (target: Target | undefined): Annotation => ({ meaning: target?.text, link: target?.link });

function onSheets(sheets: Target | undefined, index: number, text: Text): Token {
  if (!sheets) return dangling(`A formula uses sheet reference ${index}, which leads to no sheet of any workbook.`);
  return { role: "operand", arity: 0, text: () => joined(sheets.text, text()), link: sheets.link };
}

function joined(first: string | undefined, second: string | undefined): string | undefined {
  return first === undefined || second === undefined ? undefined : first + second;
}

/** An operand of the revision log, whose sheet or name is in the trailing data. */
function inRevision(reading: Reading, read: (r: Cursor, reading: Reading) => string | undefined, rest: Text): Token {
  let start: string | undefined;
  return { ...operand(() => joined(start, rest())), extra: (r) => void (start = read(r, reading)) };
}

function local(shape: Shape, offsets: boolean = false): TokenDecoder {
  return (r, { scope, options, sheet }) => {
    const text = shape(r, scope.dialect, offsets ? (options.origin ?? A1) : undefined);
    return sheet === undefined ? operand(text) : onSheets(scope.sheets(sheet), sheet, text);
  };
}

const IXALS = "The ExternSheet record, counted from 1. Negative within this workbook.";

function threeD(shape: Shape): TokenDecoder {
  return (r, reading) => {
    const { scope, options } = reading;
    const origin = options.offsets ? (options.origin ?? A1) : undefined;
    if (scope.dialect === 5) {
      const ixals = r.i16("ixals", IXALS);
      r.blob("reserved", 8);
      const tabs = [r.i16("itabFirst"), r.i16("itabLast")] as const;
      return onSheets(scope.sheets(ixals, tabs), ixals, shape(r, 5, origin));
    }
    if (options.revision) {
      r.u16("ixti", "Not used in a revision.");
      return inRevision(reading, revExtern, shape(r, scope.dialect, origin));
    }
    const ixti = r.u16("ixti", (ixti) => labelOf(scope.sheets(ixti)));
    return onSheets(scope.sheets(ixti), ixti, shape(r, scope.dialect, origin));
  };
}

/** BIFF8 widened the index. Before that, bytes that Excel used in memory follow it. */
function nameIndex(r: Cursor, dialect: Dialect): number {
  if (dialect >= 8) return r.u32("nameindex", "Counted from 1.");
  const index = r.u16("nameindex", "Counted from 1.");
  r.blob("reserved", dialect === 2 ? 5 : dialect === 5 ? 12 : 8);
  return index;
}

function named(target: Target | undefined, missing: () => string): Token {
  if (!target) return dangling(`${missing()}, which the workbook does not define. Names count from 1.`);
  const { text, link } = target;
  const shown = text && shownName(text);
  return {
    role: "operand",
    arity: 0,
    text: () => shown,
    link,
    remark: shown === text ? undefined : `stored as ${text}`,
  };
}

function ptgName(r: Cursor, reading: Reading): Token {
  const { scope, sheet } = reading;
  const index = nameIndex(r, scope.dialect);
  if (reading.options.revision) return inRevision(reading, revNameTabid, () => "");
  const target = sheet === undefined ? scope.name(index) : scope.externName(sheet, index);
  return named(target, () => `A formula uses name ${index}`);
}

function ptgNameX(r: Cursor, reading: Reading): Token {
  const { scope } = reading;
  const { revision } = reading.options;
  const old = scope.dialect === 5;
  const ixti = old
    ? r.i16("ixals", IXALS)
    : r.u16("ixti", (ixti) => ({ link: revision ? undefined : scope.sheets(ixti)?.link }));
  if (old) r.blob("reserved", 8);
  const index = nameIndex(r, scope.dialect);
  if (revision) return inRevision(reading, revName, () => "");
  return named(scope.externName(ixti, index), () => `A formula uses name ${index} of sheet reference ${ixti}`);
}

function noOwner({ rw, col }: CellAddress): string {
  return `A formula is said to be stored with cell ${cellName(rw, col)}, but no shared formula, array formula or data table follows that cell's record.`;
}

/** In .xlsb the column is in the trailing data. */
function widePtgExp(r: Cursor, { scope, options: { origin } }: Reading): Token {
  const rw = r.u32("row");
  let owner: Owner | undefined;
  const ptgExtraCol = (r: Cursor): void => {
    const col = r.u32("col");
    owner = scope.owner({ rw, col });
    if (owner) r.label({ meaning: owner.kind, link: owner.link });
    else r.problem(formulaRules.reference, r.position - 4, noOwner({ rw, col }));
  };
  return { ...operand(() => origin && owner?.textAt(origin)), extra: (r) => r.struct("PtgExtraCol", ptgExtraCol) };
}

/** PtgExp and PtgTbl: the formula is in the record that follows the Formula of the cell named. */
function elsewhere(r: Cursor, reading: Reading): Token {
  const { scope, options, delegated } = reading;
  if (options.object) {
    r.blob("unused", 4);
    return { ...operand(() => ""), remark: "stands for an embedded object" };
  }
  reading.delegated = true;
  // A second one already breaks the formula, and following each would take time without bound.
  const followed = (token: Token): Token => (delegated ? { ...token, text: undefined } : token);
  if (scope.dialect === 12) return followed(widePtgExp(r, reading));
  const anchor = { rw: r.u16("row"), col: scope.dialect === 2 ? r.u8("col") : r.u16("col") };
  const { origin } = options;
  if (!origin)
    return dangling("A formula that belongs to no cell has a PtgExp or a PtgTbl, which only a cell can use.");
  const owner = scope.owner(anchor);
  if (!owner) return dangling(noOwner(anchor));
  return followed({
    role: "operand",
    arity: 0,
    text: () => owner.textAt(origin),
    link: owner.link,
    remark: owner.kind,
  });
}

export const referencePtgs = [
  structure({ id: 0x01, name: "PtgExp", spec: "2.5.198.58" }, elsewhere),
  structure({ id: 0x02, name: "PtgTbl", spec: "2.5.198.92" }, elsewhere),
  structure({ id: 0x23, name: "PtgName", spec: "2.5.198.76" }, ptgName),
  structure({ id: 0x24, name: "PtgRef", spec: "2.5.198.84" }, local(rgceLoc)),
  structure({ id: 0x25, name: "PtgArea", spec: "2.5.198.27" }, local(rgceArea)),
  structure({ id: 0x2a, name: "PtgRefErr", spec: "2.5.198.86" }, local(deleted(1))),
  structure({ id: 0x2b, name: "PtgAreaErr", spec: "2.5.198.29" }, local(deleted(2))),
  structure({ id: 0x2c, name: "PtgRefN", spec: "2.5.198.88" }, local(rgceLoc, true)),
  structure({ id: 0x2d, name: "PtgAreaN", spec: "2.5.198.31" }, local(rgceArea, true)),
];

/** From BIFF5 on. */
export const threeDPtgs = [
  structure({ id: 0x39, name: "PtgNameX", spec: "2.5.198.77" }, ptgNameX),
  structure({ id: 0x3a, name: "PtgRef3d", spec: "2.5.198.85" }, threeD(rgceLoc)),
  structure({ id: 0x3b, name: "PtgArea3d", spec: "2.5.198.28" }, threeD(rgceArea)),
  structure({ id: 0x3c, name: "PtgRefErr3d", spec: "2.5.198.87" }, threeD(deleted(1))),
  structure({ id: 0x3d, name: "PtgAreaErr3d", spec: "2.5.198.30" }, threeD(deleted(2))),
];

/** Up to BIFF4, the references and names between these two tokens lie in another sheet. */
export const sheetPtgs = [
  structure({ id: 0x1a, name: "PtgSheet" }, (r, reading): Token => {
    const { scope } = reading;
    r.blob("reserved1", 4);
    reading.sheet = r.u16("ixals", (ixals) => labelOf(scope.sheets(ixals)));
    r.blob("reserved2", scope.dialect === 2 ? 1 : 4);
    return { role: "control", arity: 0, remark: "starts an external reference" };
  }),
  structure({ id: 0x1b, name: "PtgEndSheet" }, (r, reading): Token => {
    r.blob("reserved", reading.scope.dialect === 2 ? 3 : 4);
    reading.sheet = undefined;
    return { role: "control", arity: 0, remark: "ends an external reference" };
  }),
];
