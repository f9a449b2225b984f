import { structuresOf, type Decodable, type Item, type Report, type Rule, type Structure } from "../../../core/decode";
import type { Job } from "../../../core/util";
import type { Entry } from "../../contracts";
import type { Ledger } from "../../shared/budget";
import { Id } from "./ids";
import type { Version } from "./version";
import type { BiffRecord } from "./workbook/biff-record";
import type { Workbook } from "./workbook/workbook";

/**
 * Reads a record's data, joined with that of its continuations. The header has been read, so `r.position` starts at 4.
 * Bytes that it leaves get a `record.leftover` finding: a decoder that knows only the start ends with `r.unknown()`.
 */
export type Decoder<T = unknown> = Decodable<BiffRecord, T>["decode"];

interface Options {
  readonly id: number;
  /** The versions that have this layout under this id. BIFF8 alone by default. */
  readonly versions?: readonly Version[];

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

export type RecordType = Structure<BiffRecord> & Options;
export type RecordDefinition<T = unknown> = Decodable<BiffRecord, T> & Options;

export type Definitions = ReadonlyMap<number | undefined, RecordDefinition>;

/** What continues a future record with an FrtHeader, and one with an FrtHeaderOld. */
export const FUTURE = [Id.ContinueFrt12, Id.Continue];
export const OLD_FUTURE = [Id.ContinueFrt, Id.Continue];

const define = structuresOf<BiffRecord, Options>("[MS-XLS]", "uncited");
const types = new Map<number, RecordType>();

/** Defines a record. It also files it under its id, since fields hold ids and cannot import the registry. */
export const structure = ((...parts: Parameters<typeof define>) => {
  const made = define(...parts);
  if (!types.get(made.id)?.spec) types.set(made.id, made);
  return made;
}) as typeof define;

/** The record with that id, in whatever version. One that [MS-XLS] has is preferred, and has a `spec`. */
export const recordType = (id: number): RecordType | undefined => types.get(id);

/** What one subfolder adds to the format. */
export interface BiffPart {
  readonly records: readonly RecordType[];
  readonly rules?: readonly Rule[];
  /** What decoding each record does not turn up. Asked about workbook streams and their companions, unless locked. */
  check?(book: Workbook, report: Report, job: Job, ledger: Ledger): Promise<void> | void;
  /** Entries inside the workbook stream, such as pictures. `globals` has no other substream, so that listing is quick. */
  children?(globals: Workbook): readonly Entry[];
  /** Claims a Continue that the record before it does not take. */
  adopt?(record: BiffRecord): RecordDefinition | undefined;
}
