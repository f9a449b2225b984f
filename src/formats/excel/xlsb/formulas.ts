import type { Cursor } from "../../../core/decode";
import { memo, once } from "../../../core/util";
import type { Area } from "../shared/a1";
import { formulaText, readFormula } from "../shared/formula/parsed-formula";
import type { CellAddress, FormulaOptions, Owner, Scope } from "../shared/formula/scope";
import { rfx } from "../shared/refs";
import { stringStruct } from "../shared/strings";
import { Brt } from "./ids";
import { definedName, externName, sheetsOfXti } from "./links";
import type { BrtRecord, Part } from "./part";
import { characters } from "./structures";
import { tablesOf } from "./tables";

export function rowOf(record: BrtRecord): number | undefined {
  return record.before(Brt.RowHdr)?.read((r) => r.u32("rw"));
}

/** BrtShrFmla and BrtArrFmla up to their formula. */
export function ownerHeader(r: Cursor, { id }: BrtRecord): Area {
  const area = rfx(r, "rfx");
  if (id === Brt.ArrFmla) r.bits8("flags", { fAlwaysCalc: 1, unused: 7 });
  return area;
}

function ownerOf(record: BrtRecord, scope: Scope): Owner {
  const shared = record.id === Brt.ShrFmla;
  const textAt = (origin: CellAddress): string | undefined =>
    record.read((r) => (ownerHeader(r, record), formulaText(r, r.u32("cce"), scope, { origin, offsets: shared })));
  return { kind: shared ? "shared formula" : "array formula", link: record.link, textAt };
}

const keyOf = ({ rw, col }: CellAddress): string => `${rw},${col}`;

/** A PtgExp names the cell before the BrtShrFmla or the BrtArrFmla. */
function ownersIn(part: Part): ReadonlyMap<string, number> {
  const owners = new Map<string, number>();
  for (const record of part.all(Brt.ShrFmla, Brt.ArrFmla)) {
    const [rw, col] = [rowOf(record), part.record(record.index - 1)?.read((r) => r.u32("column"))];
    if (rw !== undefined && col !== undefined) owners.set(keyOf({ rw, col }), record.index);
  }
  return owners;
}

const scopeOf = memo((part: Part): Scope => {
  const { book } = part;
  const owners = once(() => ownersIn(part));
  const inner: Scope = {
    dialect: 12,
    string: (r, name) => stringStruct(r, name, "string", () => characters(r, r.u16("cch"))),
    name: (index) => definedName(book, index),
    externName: (ixti, index) => externName(book, ixti, index),
    sheets: (ixti) => sheetsOfXti(book, ixti),
    table: (id) => tablesOf(book).get(id),
    owner: () => undefined,
  };
  const owner = (anchor: CellAddress): Owner | undefined => {
    const record = part.record(owners().get(keyOf(anchor)));
    return record && ownerOf(record, inner);
  };
  return { ...inner, owner };
});

/** `cce`, the tokens, `cb` and the trailing data. Gives the text, but only while fields are kept; "" for no formula. */
export function parsedFormula(r: Cursor, record: BrtRecord, options: FormulaOptions): string | undefined {
  const cce = r.u32("cce", "The size of the formula's tokens.");
  if (cce > 0) return readFormula(r, cce, scopeOf(record.part), options);
  r.unknown(r.u32("cb"));
  return "";
}
