import type { Range } from "../../../../core/bytes";
import { decodeItem, readValue, type Cursor, type Decoded, type Link } from "../../../../core/decode";
import { recordType, type Decoder, type RecordDefinition } from "../definition";
import { Id } from "../ids";
import type { Version } from "../version";
import { continuationHeaderSize } from "./continuations";
import { HEADER_SIZE, isBof } from "./record-index";
import type { Substream } from "./substream";
import type { Workbook } from "./workbook";

/** [MS-XLS] 2.2.10: besides BOF, the records that are never encrypted. */
const CLEAR: readonly number[] = [Id.FilePass, Id.UsrExcl, Id.FileLock, Id.InterfaceHdr, Id.RRDInfo, Id.RRDHead];

/** One physical record, with access to its neighbours and its workbook. It is cheap to make, so compare by `index`. */
export class BiffRecord {
  readonly id: number;
  /** Of its header. */
  readonly offset: number;
  /** Of its own data, as declared. */
  readonly size: number;

  constructor(
    readonly book: Workbook,
    /** Its place among all the records of the stream. */
    readonly index: number,
  ) {
    const { ids, offsets, sizes } = book.index;
    this.id = ids[index] as number;
    this.offset = offsets[index] as number;
    this.size = sizes[index] as number;
  }

  get version(): Version {
    return this.book.version;
  }

  /** Of byte strings. BIFF8's strings do not depend on it. */
  get codePage(): number {
    return this.book.codePage;
  }

  get path(): string {
    return this.book.path;
  }

  /** The innermost one. */
  get substream(): Substream {
    return this.book.substreamOf(this.index);
  }

  get definition(): RecordDefinition | undefined {
    return this.book.definitions.get(this.id);
  }

  get name(): string {
    if (this.id === 0 && this.size === 0) return "Empty record";
    if (this.id === 0 && this.version === 8 && !this.book.graph) return "Unknown record";
    return (this.definition ?? recordType(this.id))?.name ?? "Unknown record";
  }

  /** It has a path, so it also serves from another stream. */
  get link(): Link {
    return { path: this.book.path, offset: this.offset };
  }

  get next(): BiffRecord | undefined {
    return this.book.record(this.index + 1);
  }

  get previous(): BiffRecord | undefined {
    return this.book.record(this.index - 1);
  }

  /** Whether its data is ciphertext. */
  get locked(): boolean {
    return this.index >= this.book.firstLocked && !isBof(this.id) && !CLEAR.includes(this.id);
  }

  /** Its header and its own data. */
  get range(): Range {
    return [this.offset, Math.min(HEADER_SIZE + this.size, this.book.source.length - this.offset)];
  }

  /** Its own data, less the header that a future record's continuation repeats. */
  get data(): Range {
    const [offset, length] = this.range;
    const skip = Math.min(length, HEADER_SIZE + continuationHeaderSize(this.id));
    return [offset + skip, length - skip];
  }

  /** The record that this one continues. */
  get continued(): BiffRecord | undefined {
    const head = this.book.continuations.headOf(this.index);
    return head === this.index ? undefined : this.book.record(head);
  }

  /** The records that continue it. */
  get continuations(): BiffRecord[] {
    const length = this.book.continuations.countAfter(this.index);
    return Array.from({ length }, (_, at) => new BiffRecord(this.book, this.index + 1 + at));
  }

  /** What its decoder sees: its header and data, then the data of each continuation. */
  get reads(): Range[] {
    const ranges = [this.range];
    const count = this.book.continuations.countAfter(this.index);
    for (let at = 1; at <= count; at++) {
      const { data } = new BiffRecord(this.book, this.index + at);
      if (data[1] > 0) ranges.push(data);
    }
    return ranges;
  }

  /** Its fields and its summary, without the header. Gives nothing if it is locked or not decoded. */
  decoded(): Decoded | undefined {
    const { name, definition } = this;
    if (!definition || this.locked) return undefined;
    const decode = (r: Cursor): unknown => ((r.position = HEADER_SIZE), definition.decode(r, this));
    return decodeItem(this.book.source, { name, ranges: this.reads, decode });
  }

  /** Runs a decoder over its data, with no fields and no findings. Gives nothing if it is locked or too short. */
  read<T>(decoder: Decoder<T> | RecordDefinition<T>): T | undefined {
    return this.readFrom(this.reads, typeof decoder === "function" ? decoder : decoder.decode);
  }

  /** Like `read`, without its continuations. */
  readOwn<T>(decode: Decoder<T>): T | undefined {
    return this.readFrom([this.range], decode);
  }

  private readFrom<T>(ranges: readonly Range[], decode: Decoder<T>): T | undefined {
    if (this.locked) return undefined;
    return readValue(this.book.source, ranges, (r: Cursor) => {
      r.position = HEADER_SIZE;
      return decode(r, this);
    });
  }
}
