import type { JobId, Paged, Row, StreamLocation } from "./structure";

export interface Query {
  /** hex: with ? for any digit. text: Latin-1, UTF-8 and UTF-16 at once. record: a name or an id. value: in fields. */
  readonly mode: "hex" | "text" | "record" | "value";
  readonly text: string;
  readonly matchCase: boolean;
  /** One stream; without it, the whole file. */
  readonly path?: string;
}

export interface Hit {
  readonly path: string;
  readonly offset: number;
  /** Absent when a whole structure matches. */
  readonly length?: number;
  /** The encoding, the record or the field. */
  readonly label: string;
  readonly excerpt: string;
}

export interface RecordCount {
  readonly name: string;
  readonly id?: number;
  readonly count: number;
  readonly bytes: number;
}

/** `Sheet1!B3` and the like are "name"; a record is counted from 0 in its stream. */
export type GoToKind = "offset" | "fileOffset" | "sector" | "record" | "name";

export interface SearchCalls {
  /** Hits arrive as `found` events. Past a limit they are only counted. */
  find(job: JobId, query: Query): Promise<{ readonly total: number; readonly listed: number }>;
  /** A stream's structures whose name or id matches. Commas or spaces separate alternatives; `=Name` is exact. */
  filter(job: JobId, path: string, text: string, start: number, count: number): Promise<Paged<Row>>;
  /** The most frequent first. */
  recordCounts(job: JobId, path: string): Promise<readonly RecordCount[]>;
  /** `from` is the stream in view. Numbers are decimal, or hex with 0x. Fails with the reason. */
  goTo(job: JobId, kind: GoToKind, target: string, from: string): Promise<StreamLocation>;
}

export interface SearchEvents {
  found(job: JobId, hits: readonly Hit[], total: number): void;
}
