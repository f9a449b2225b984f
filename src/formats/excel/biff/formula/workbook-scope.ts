import type { Cursor } from "../../../../core/decode";
import { Lru, memo, once } from "../../../../core/util";
import { readFormula } from "../../shared/formula/parsed-formula";
import type { FormulaOptions, Scope, Target } from "../../shared/formula/scope";
import { Id } from "../ids";
import { lel } from "../links/labels";
import { definedName } from "../links/lbl";
import { oldExternName, oldSheets } from "../links/old-links";
import { externName, sheetsOfXti } from "../links/supporting-links";
import { longString, shortString } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";
import { cellText } from "../workbook/cell-text";
import type { Substream } from "../workbook/substream";
import { ownersIn } from "./owners";

const KEPT_TARGETS = 1024;

const scopeIn = memo((substream: Substream): Scope => {
  const { bof, book } = substream;
  const current = book.version === 8;
  const targets = new Lru<string, Target | undefined>(KEPT_TARGETS);
  const owners = once(() => ownersIn(substream, scope));
  const scope: Scope = {
    dialect: book.version,
    string: (r, name, countSize) => (countSize === 1 ? shortString : longString)(r, bof, name),
    name: (index) => definedName(substream, index),
    externName: (ixti, index) =>
      targets.get(`${ixti} ${index}`, () =>
        current ? externName(book.main, ixti, index) : oldExternName(substream, ixti, index),
      ),
    sheets: (ixti, tabs) =>
      current ? sheetsOfXti(book.main, ixti) : targets.get(`${ixti}:${tabs}`, () => oldSheets(substream, ixti, tabs)),
    owner: (anchor) => owners()(anchor),
    label: ({ rw, col }) => cellText(substream, rw, col),
    deletedLabel(ilel) {
      const record = book.globals.find(Id.Lel, ilel - 2);
      return record && { text: record.read(lel), link: record.link };
    },
  };
  return scope;
});

/** The names, sheets and shared formulas that a formula in this record can refer to. */
export function scopeOf(record: BiffRecord): Scope {
  return scopeIn(record.substream);
}

/** A formula whose size is stored elsewhere. Gives its text, but only while fields are kept. */
export function parsedFormulaNoCce(
  r: Cursor,
  record: BiffRecord,
  cce: number,
  options?: FormulaOptions,
): string | undefined {
  return readFormula(r, cce, scopeOf(record), options);
}

/** A 2-byte `cce` and a formula, as two fields. Gives its text, but only while fields are kept. */
export function parsedFormula(r: Cursor, record: BiffRecord, options?: FormulaOptions): string | undefined {
  return parsedFormulaNoCce(r, record, r.u16("cce", "The size of the formula's tokens."), options);
}
