import { overlaps, totalLength, type Range } from "../../core/bytes";
import type { Field, FieldList } from "../../core/decode";

/** The fields of a list that have bytes in the range, with their indexes. */
export function* fieldsIn(list: FieldList, offset: number, length: number): Generator<[number, Field]> {
  const [first, last] = list.between?.(offset, length) ?? [0, list.length - 1];
  for (let index = first; index <= last; index++) {
    const field = list.at(index);
    if (field && overlaps(field.ranges, offset, length)) yield [index, field];
  }
}

/** Whether no child has bytes of its own. The bits of a flags field all share its bytes. */
export function isLeaf({ fields }: Field): boolean {
  if (!fields?.length) return true;
  return Array.isArray(fields) && (fields as Field[]).every((child) => child.bits || child.ranges.length === 0);
}

function covers(ranges: readonly Range[], offset: number, length: number): boolean {
  return overlaps(ranges, offset, 1) && overlaps(ranges, offset + length - 1, 1);
}

export interface FieldStep {
  readonly index: number;
  readonly field: Field;
}

/** The fields from the list down to the smallest field that covers the range. */
export function innermostField(list: FieldList, offset: number, length: number): FieldStep[] {
  let best: FieldStep[] = [];
  for (const [index, field] of fieldsIn(list, offset, 1)) {
    if (!covers(field.ranges, offset, length)) continue;
    const steps = [
      { index, field },
      ...(field.fields && !isLeaf(field) ? innermostField(field.fields, offset, length) : []),
    ];
    if (innermostSize(steps) < innermostSize(best)) best = steps;
  }
  return best;
}

export function innermostSize(steps: readonly FieldStep[]): number {
  const last = steps.at(-1);
  return last ? totalLength(last.field.ranges) : Infinity;
}
