import { lastAtOrBefore, type Range } from "../../../core/bytes";
import { readValue, type Link } from "../../../core/decode";
import { once } from "../../../core/util";
import type { Stream } from "../../contracts";
import { budgetProblem } from "../../shared/budget";
import type { Decoder } from "./definition";
import { MAX_HEADER_LENGTH, frame, headerAt, type Frames } from "./framing";
import type { Workbook } from "./workbook";

/** One binary part of a workbook. It is indexed on first use. */
export class Part {
  readonly frames: () => Frames = once(() => {
    const { source, overBudget } = this.stream;
    if (!overBudget) return frame(source);
    const problem = budgetProblem(overBudget, "This part is not decoded");
    return { offsets: new Uint32Array(1), ids: new Uint16Array(0), problem };
  });
  private readonly found = new Map<number, readonly number[]>();

  constructor(
    readonly book: Workbook,
    readonly stream: Stream,
  ) {}

  record(index: number | undefined): BrtRecord | undefined {
    return index !== undefined && index >= 0 && index < this.frames().ids.length
      ? new BrtRecord(this, index)
      : undefined;
  }

  indexesOf(id: number): readonly number[] {
    const known = this.found.get(id);
    if (known) return known;
    const { ids } = this.frames();
    const indexes: number[] = [];
    for (let index = ids.indexOf(id); index >= 0; index = ids.indexOf(id, index + 1)) indexes.push(index);
    this.found.set(id, indexes);
    return indexes;
  }

  /** Its `n`th record of a type, from 0. */
  find(id: number, n: number = 0): BrtRecord | undefined {
    return this.record(this.indexesOf(id)[n]);
  }

  /** Its records of these types, in order. */
  all(...ids: number[]): BrtRecord[] {
    const indexes = ids.flatMap((id) => this.indexesOf(id)).sort((a, b) => a - b);
    return indexes.map((index) => new BrtRecord(this, index));
  }
}

export class BrtRecord {
  readonly id: number;
  /** With its header. */
  readonly range: Range;

  constructor(
    readonly part: Part,
    readonly index: number,
  ) {
    const { ids, offsets } = part.frames();
    const offset = offsets[index] as number;
    this.id = ids[index] as number;
    this.range = [offset, (offsets[index + 1] as number) - offset];
  }

  get link(): Link & { readonly path: string } {
    return { path: this.part.stream.path, offset: this.range[0] };
  }

  countBefore(id: number): number {
    return lastAtOrBefore(this.part.indexesOf(id), this.index - 1) + 1;
  }

  /** The nearest record of a type before it. */
  before(id: number): BrtRecord | undefined {
    return this.part.find(id, this.countBefore(id) - 1);
  }

  /** Runs a decoder over its data, with no fields and no findings. Gives nothing if it is too short. */
  read<T>(decode: Decoder<T>): T | undefined {
    return readValue(this.part.stream.source, [this.range], (r) => {
      r.position = headerAt(r.peek(MAX_HEADER_LENGTH), 0)?.length ?? 0;
      return decode(r, this);
    });
  }
}
