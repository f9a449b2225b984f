import { Id } from "../ids";
import type { Workbook } from "./workbook";

/** Of one record. That many full ones hold 820 MB. */
export const MAX_CONTINUATIONS = 100_000;

const BY_DEFAULT: readonly number[] = [Id.Continue];

/** The future-record header that a continuation starts with, which is no part of the data that it carries. */
export function continuationHeaderSize(id: number): number {
  if (id === Id.ContinueFrt) return 4;
  return id === Id.ContinueFrt11 || id === Id.ContinueFrt12 || id === Id.CrtMlFrtContinue ? 12 : 0;
}

export function isContinue(id: number): boolean {
  return id === Id.Continue || id === Id.ContinueBigName || continuationHeaderSize(id) > 0;
}

/** Works out which record each continuation belongs to, one unbroken run at a time. */
export class Continuations {
  /** By id: whether any record is continued by it. */
  private readonly continuing = new Uint8Array(0x10000);
  /** By record: 1 more than the index of the record that it is part of, or 0 until that is known. */
  private heads: Uint32Array | undefined;

  constructor(private readonly book: Workbook) {
    this.continuing[Id.Continue] = 1;
    for (const { continuedBy = [] } of book.definitions.values()) for (const id of continuedBy) this.continuing[id] = 1;
  }

  private mayContinue(index: number): boolean {
    const { ids } = this.book.index;
    return index < ids.length && this.continuing[ids[index] as number] === 1;
  }

  /** The index of the record that the one at `index` continues, or else `index`. */
  headOf(index: number): number {
    if (!this.mayContinue(index)) return index;
    const heads = (this.heads ??= new Uint32Array(this.book.index.length));
    if (heads[index] === 0) this.assignRun(heads, index);
    return (heads[index] || index + 1) - 1;
  }

  countAfter(index: number): number {
    let count = 0;
    while (this.mayContinue(index + count + 1) && this.headOf(index + count + 1) === index) count++;
    return count;
  }

  private assignRun(heads: Uint32Array, within: number): void {
    let head = within;
    while (head > 0 && this.mayContinue(head)) head--;
    do {
      const end = head + 1 + this.taken(head);
      heads.fill(head + 1, head, end);
      head = end;
    } while (this.mayContinue(head));
  }

  private taken(head: number): number {
    const record = this.book.record(head);
    if (!record || isContinue(record.id) || record.id === Id.EOF) return 0;
    const { ids } = this.book.index;
    const { definition } = record;
    const continuedBy = definition?.continuedBy ?? BY_DEFAULT;
    let available = 0;
    while (available < MAX_CONTINUATIONS && continuedBy.includes(ids[head + 1 + available] ?? -1)) available++;
    if (available === 0 || record.locked || !definition?.takes) return available;
    return Math.max(0, Math.min(available, definition.takes(record, available)));
  }
}
