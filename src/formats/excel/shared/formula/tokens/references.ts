import type { Annotation, Cursor } from "../../../../../core/decode";
import { cellName } from "../../a1";
import { A1, rgceArea, rgceLoc } from "../locations";
import { revExtern, revName, revNameTabid } from "../revision-extra";
import { formulaRules } from "../rules";
import type { Dialect, Owner, Place, Target } from "../scope";
import { shownName } from "../spelling";
import { operand, type Ptg, type PtgTable, type Reading, type Token } from "../token";

type Text = () => string | undefined;
type Shape = (r: Cursor, dialect: Dialect, origin?: Place) => Text;

function deleted(cells: 1 | 2): Shape {
  return (r, dialect) => {
    r.blob("unused", cells * (dialect === 12 ? 6 : dialect === 8 ? 4 : 3));
    return () => "#REF!";
  };
}

function dangling(message: string): Token {
  return { role: "operand", arity: 0, fault: { rule: formulaRules.reference, message } };
}

const noteOf = (target: Target | undefined): Annotation => ({ meaning: target?.text, link: target?.link });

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

function local(shape: Shape, offsets: boolean = false): Ptg[2] {
  return (r, { scope, options, sheet }) => {
    const text = shape(r, scope.dialect, offsets ? (options.origin ?? A1) : undefined);
    return sheet === undefined ? operand(text) : onSheets(scope.sheets(sheet), sheet, text);
  };
}

const IXALS = "The ExternSheet record, counted from 1. Negative within this workbook.";

function threeD(shape: Shape): Ptg[2] {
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
    const ixti = r.u16("ixti", (ixti) => noteOf(scope.sheets(ixti)));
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

function noOwner({ rw, col }: Place): string {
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

export const referencePtgs: PtgTable = {
  0x01: ["PtgExp", 58, elsewhere],
  0x02: ["PtgTbl", 92, elsewhere],
  0x23: ["PtgName", 76, ptgName],
  0x24: ["PtgRef", 84, local(rgceLoc)],
  0x25: ["PtgArea", 27, local(rgceArea)],
  0x2a: ["PtgRefErr", 86, local(deleted(1))],
  0x2b: ["PtgAreaErr", 29, local(deleted(2))],
  0x2c: ["PtgRefN", 88, local(rgceLoc, true)],
  0x2d: ["PtgAreaN", 31, local(rgceArea, true)],
};

/** From BIFF5 on. */
export const threeDPtgs: PtgTable = {
  0x39: ["PtgNameX", 77, ptgNameX],
  0x3a: ["PtgRef3d", 85, threeD(rgceLoc)],
  0x3b: ["PtgArea3d", 28, threeD(rgceArea)],
  0x3c: ["PtgRefErr3d", 87, threeD(deleted(1))],
  0x3d: ["PtgAreaErr3d", 30, threeD(deleted(2))],
};

/** Up to BIFF4, the references and names between these two tokens lie in another sheet. */
export const sheetPtgs: PtgTable = {
  0x1a: [
    "PtgSheet",
    undefined,
    (r, reading) => {
      const { scope } = reading;
      r.blob("reserved1", 4);
      reading.sheet = r.u16("ixals", (ixals) => noteOf(scope.sheets(ixals)));
      r.blob("reserved2", scope.dialect === 2 ? 1 : 4);
      return { role: "control", arity: 0, remark: "starts an external reference" };
    },
  ],
  0x1b: [
    "PtgEndSheet",
    undefined,
    (r, reading) => {
      r.blob("reserved", reading.scope.dialect === 2 ? 3 : 4);
      reading.sheet = undefined;
      return { role: "control", arity: 0, remark: "ends an external reference" };
    },
  ],
};
