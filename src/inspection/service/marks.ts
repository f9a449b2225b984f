import { clip, overlaps, totalLength } from "../../core/bytes";
import { itemsIn, type FieldList } from "../../core/decode";
import { Mark, TINTS } from "../../protocol";
import type { StreamNode } from "../nodes";
import { fieldsIn, isLeaf } from "../search/field-search";
import { fieldsBefore } from "./structures";

/** Paints one page: each byte takes the tint of the smallest field over it. */
class Painter {
  readonly marks: Uint8Array;
  private readonly sizes: Float64Array;
  /** Counted from each structure's start, so that records of one type look alike. */
  ordinal = 0;

  constructor(
    private readonly offset: number,
    private readonly length: number,
  ) {
    this.marks = new Uint8Array(length);
    this.sizes = new Float64Array(length).fill(Infinity);
  }

  flag(offset: number, mark: number): void {
    const at = offset - this.offset;
    if (at >= 0 && at < this.length) this.marks[at] = (this.marks[at] as number) | mark;
  }

  paint(list: FieldList): void {
    const { offset, length } = this;
    const fields = list.between ? fieldsIn(list, offset, length) : [...list].entries();
    for (const [index, field] of fields) {
      // Painting can start in the middle of a table, so its tints cannot depend on what came before.
      if (list.between) this.ordinal = (index % 2) * (TINTS / 2);
      if (field.ranges.length === 0) continue;
      if (field.fields && !isLeaf(field) && overlaps(field.ranges, offset, length)) {
        this.paint(field.fields);
        continue;
      }
      const tint = (this.ordinal++ % TINTS) + 1;
      const mark = field.type === "unknown" ? Mark.unknown : field.type === "encrypted" ? 0 : tint;
      const size = totalLength(field.ranges);
      for (const [start, count] of clip(field.ranges, offset, length)) this.fill(start - offset, count, size, mark);
      if (size > 0) this.flag(field.ranges[0]?.[0] ?? -1, Mark.fieldStart);
    }
  }

  private fill(start: number, count: number, size: number, wanted: number): void {
    const { marks, sizes } = this;
    const clashes = wanted & Mark.tint && ((marks[start - 1] ?? 0) & Mark.tint) === wanted;
    const mark = clashes ? (wanted % TINTS) + 1 : wanted;
    for (let at = start; at < start + count; at++) {
      if (size >= (sizes[at] as number)) continue;
      sizes[at] = size;
      marks[at] = ((marks[at] as number) & ~(Mark.tint | Mark.unknown)) | mark;
    }
  }
}

/** For each byte of a range that lies within the stream, its `Mark` bits. */
export function marksOf(stream: StreamNode, offset: number, length: number): Uint8Array {
  const painter = new Painter(offset, length);
  for (const placed of itemsIn(stream.outline, offset, length)) {
    if (!placed.item.decode) continue;
    painter.ordinal = 0;
    painter.paint(fieldsBefore(stream, placed, offset + length));
    painter.flag(placed.item.ranges[0]?.[0] ?? -1, Mark.structureStart);
  }
  for (const [start, count] of clip(stream.lock?.encryptedRanges(stream, offset, length) ?? [], offset, length)) {
    for (let at = start; at < start + count; at++) painter.flag(at, Mark.encrypted);
  }
  return painter.marks;
}
