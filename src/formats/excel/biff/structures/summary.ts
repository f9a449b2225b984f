import type { Annotation } from "../../../../core/decode";
import { memo } from "../../../../core/util";
import type { BiffRecord } from "../workbook/biff-record";
import type { Workbook } from "../workbook/workbook";

const references = memo<Workbook, Map<number, Readonly<Annotation>>>(() => new Map());

/** A link to a record, with the line that stands for it in the tree as the meaning. */
export function reference(target: BiffRecord): Readonly<Annotation> {
  const known = references(target.book);
  const found = known.get(target.index);
  if (found) return found;
  const { index, link } = target;
  // Set first, in case the record refers to itself.
  known.set(index, { meaning: undefined, link });
  const made = { meaning: target.decoded()?.summary?.replace(/^#\d+ /, ""), link };
  known.set(index, made);
  return made;
}

/** Joins the parts that are not empty with commas. */
export function line(...parts: readonly (string | 0 | false | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}
