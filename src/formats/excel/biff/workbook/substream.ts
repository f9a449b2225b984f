import type { Range } from "../../../../core/bytes";
import { BiffRecord } from "./biff-record";
import type { Span } from "./record-index";
import type { Workbook } from "./workbook";

/** The records from a BOF to its EOF ([MS-XLS] 2.1.3). A stream with no BOF is one substream with no type. */
export class Substream {
  /** The index of its first record. */
  readonly first: number;
  /** One past its last record. */
  readonly end: number;
  /** BOF.dt: one of `SubstreamType`. */
  readonly type: number | undefined;
  /** Whether it ends in an EOF. */
  readonly closed: boolean;
  /** The substreams nested in it, such as embedded charts. */
  readonly children: Substream[] = [];
  private found: Map<number, readonly number[]> | undefined;

  constructor(
    readonly book: Workbook,
    span: Span,
    readonly parent: Substream | undefined,
  ) {
    ({ first: this.first, end: this.end, type: this.type, closed: this.closed } = span);
  }

  get bof(): BiffRecord {
    return new BiffRecord(this.book, this.first);
  }

  get range(): Range {
    const { index } = this.book;
    const offset = index.offsets[this.first] as number;
    return [offset, Math.min(index.end, index.endOf(this.end - 1)) - offset];
  }

  /** The name of the sheet that it is, or is embedded in. */
  get sheetName(): string | undefined {
    return this.book.sheetOf(this)?.name ?? this.parent?.sheetName;
  }

  /** Its records as stretches of indexes, without those of nested substreams. */
  *ownStretches(): Generator<readonly [first: number, end: number]> {
    let first = this.first;
    for (const child of this.children) {
      yield [first, child.first];
      first = child.end;
    }
    yield [first, this.end];
  }

  /** The indexes of its own records of one type, ascending. They are found once. */
  indexesOf(id: number): readonly number[] {
    const known = this.found?.get(id);
    if (known) return known;
    const { ids } = this.book.index;
    const indexes: number[] = [];
    for (const [first, end] of this.ownStretches()) {
      for (let index = first; index < end; index++) if (ids[index] === id) indexes.push(index);
    }
    (this.found ??= new Map()).set(id, indexes);
    return indexes;
  }

  /** Its `n`th record of a type, from 0. */
  find(id: number, n: number = 0): BiffRecord | undefined {
    return this.book.record(this.indexesOf(id)[n] ?? -1);
  }

  all(id: number): BiffRecord[] {
    return this.indexesOf(id).map((index) => new BiffRecord(this.book, index));
  }
}
