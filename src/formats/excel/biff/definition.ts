import type { Cursor, Item, Report, Rule } from "../../../core/decode";
import type { Job } from "../../../core/util";
import type { Content, Entry, Stream } from "../../contracts";
import type { Ledger } from "../../shared/budget";
import type { Version } from "./version";
import type { BiffRecord } from "./workbook/biff-record";
import type { Workbook } from "./workbook/workbook";

/**
 * Reads a record's data, joined with that of its continuations. The header has been read, so `r.position` starts at 4.
 * Bytes that it leaves get a `record.leftover` finding: a decoder that knows only the start ends with `r.unknown()`.
 */
export type Decoder<T = unknown> = (r: Cursor, record: BiffRecord) => T;

export interface RecordOptions {
  /** The versions that have this layout under this id. BIFF8 alone by default. */
  readonly versions?: readonly Version[];
  /** For a record that the tables of ids lack, or that has another name in these versions. */
  readonly name?: string;
  /** What the record is for. */
  readonly description?: string;
  /** The ids that continue it, which may include its own. Continue alone by default. */
  readonly continuedBy?: readonly number[];
  /** How many of the `available` continuations that follow are its own. All by default. It must not call `record.read`. */
  takes?(record: BiffRecord, available: number): number;
  /**
   * Changes its row: adds `children`, or gives other `reads`, which must start with the record's header. Not called for
   * a locked record or for a continuation.
   */
  item?(record: BiffRecord): Partial<Item> | undefined;
  /** An earlier record whose row, or its children, reads bytes of this one by means of `item`. */
  readBy?(record: BiffRecord): BiffRecord | undefined;
}

export interface RecordDefinition<T = unknown> extends RecordOptions {
  readonly id: number;
  readonly decode: Decoder<T>;
}

/** What all the records of one id have in common. */
export interface RecordType {
  readonly name: string;
  readonly spec: string | undefined;
  readonly definition: RecordDefinition | undefined;
}

/** Its name and section come from its id. */
export function record<T>(id: number, decode: Decoder<T>, options?: RecordOptions): RecordDefinition<T> {
  return { ...options, id, decode };
}

/** What one subfolder adds to the format. */
export interface BiffPart {
  readonly records: readonly RecordDefinition[];
  readonly rules?: readonly Rule[];
  /** What decoding each record does not turn up. Asked about workbook streams and their companions, unless locked. */
  check?(book: Workbook, report: Report, job: Job, ledger: Ledger): Promise<void> | void;
  /** Entries inside the workbook stream, such as pictures. `globals` has no other substream, so that listing is quick. */
  children?(globals: Workbook): readonly Entry[];
  /** Claims a Continue that the record before it does not take. The definition's id is not looked at. */
  adopt?(record: BiffRecord): RecordDefinition | undefined;
  /** Claims another stream at or under the workbook's storage. `book` indexes the workbook on first use. */
  content?(stream: Stream, book: () => Workbook): Content | undefined;
}
