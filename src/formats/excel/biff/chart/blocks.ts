import { lastAtOrBefore } from "../../../../core/bytes";
import { memo } from "../../../../core/util";
import { Id } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import type { Substream } from "../workbook/substream";
import type { Workbook } from "../workbook/workbook";

/** Lower ids are of sheet records and future records, which never own a block. */
const FIRST_CHART_ID = 0x1000;

/** The records between a Begin and its End, without those of the blocks inside it. */
export class Block {
  private readonly members = new Map<number, number[]>();
  /** The blocks inside it, by the index of their owners. */
  readonly inner = new Map<number, Block>();

  constructor(
    private readonly book: Workbook,
    readonly parent: Block | undefined,
    /** The record that it gives details of, such as a Series or a Frame. */
    readonly owner: BiffRecord | undefined,
  ) {}

  add(id: number, index: number): void {
    const indexes = this.members.get(id);
    if (indexes) indexes.push(index);
    else this.members.set(id, [index]);
  }

  indexesOf(id: number): readonly number[] {
    return this.members.get(id) ?? [];
  }

  /** Its `n`th record of a type, from 0. */
  find(id: number, n: number = 0): BiffRecord | undefined {
    return this.book.record(this.indexesOf(id)[n] ?? -1);
  }

  /** Its last record of a type that comes before another record. */
  before(id: number, { index }: BiffRecord): BiffRecord | undefined {
    return this.find(id, lastAtOrBefore(this.indexesOf(id), index));
  }
}

const blocksOf = memo((substream: Substream) => {
  const { book } = substream;
  let block = new Block(book, undefined, undefined);
  /** Where the innermost block changes, and to which. */
  const starts = [substream.first];
  const blocks = [block];
  let owner = -1;
  for (const [first, end] of substream.ownStretches()) {
    for (let index = first; index < end; index++) {
      const id = book.index.ids[index] as number;
      if (id === Id.Begin || id === Id.End) {
        const outer = block;
        block = id === Id.Begin ? new Block(book, outer, book.record(owner)) : (outer.parent ?? outer);
        if (id === Id.Begin) outer.inner.set(owner, block);
        starts.push(index);
        blocks.push(block);
        owner = -1;
      } else if (block.parent || id >= FIRST_CHART_ID) {
        block.add(id, index);
        if (id >= FIRST_CHART_ID) owner = index;
      }
    }
  }
  return { starts, blocks };
});

/** The innermost block that holds a record. Outside any Begin, it is one with no owner. */
export function blockAround(record: BiffRecord): Block {
  const { starts, blocks } = blocksOf(record.substream);
  return blocks[Math.max(0, lastAtOrBefore(starts, record.index))] as Block;
}

/** The block that follows a record and gives its details. */
export function blockOwnedBy(record: BiffRecord): Block | undefined {
  return blockAround(record).inner.get(record.index);
}
