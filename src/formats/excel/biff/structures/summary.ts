import { decodeItem, type Annotation } from "../../../../core/decode";
import { memo } from "../../../../core/util";
import type { BiffRecord } from "../workbook/biff-record";
import { HEADER_SIZE } from "../workbook/record-index";
import type { Workbook } from "../workbook/workbook";

const references = memo<Workbook, Map<number, Readonly<Annotation>>>(() => new Map());

/** A link to a record, with the line that stands for it in the tree as the meaning. */
export function reference(target: BiffRecord): Readonly<Annotation> {
  const known = references(target.book);
  const found = known.get(target.index);
  if (found) return found;
  const { book, index, name, definition, link } = target;
  if (!definition || target.locked) return { meaning: undefined, link };
  // Set first, in case the record refers to itself.
  known.set(index, { meaning: undefined, link });
  const { summary } = decodeItem(book.source, {
    name,
    ranges: target.reads,
    decode: (r) => ((r.position = HEADER_SIZE), definition.decode(r, target)),
  });
  const made = { meaning: summary?.replace(/^#\d+ /, ""), link };
  known.set(index, made);
  return made;
}

/** The parts that have something to say, in a line. */
export function line(...parts: readonly (string | 0 | false | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}
