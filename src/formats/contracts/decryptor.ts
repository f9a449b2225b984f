// What the user's own decryptor wrote or printed, set beside what it should be.
import type { ByteSource } from "../../core/bytes";
import type { Problem } from "../../core/decode";
import type { Stream } from "./format";

/** The file that a decryptor made. */
export interface Output {
  readonly file: ByteSource;
  /** Its version of an encrypted stream. Absent unless it is a compound file. */
  readonly stream?: (of: Stream) => ByteSource | undefined;
}

/** "follows" is wrong because an earlier value is. "unknown" is no value of the derivation, right or mistaken. */
export type LogVerdict = "right" | "wrong" | "follows" | "unknown";

export interface LogValue {
  /** From 1. */
  readonly line: number;
  /** The log's text before the value. */
  readonly label: string;
  /** Lower-case hex. */
  readonly value: string;
  readonly verdict: LogVerdict;
  /** The id of the step that it is, or should be. It may be one that is not shown, such as the IV of segment 9. */
  readonly step?: string;
  /** What it is, in a few words: "H0", "the first 8 bytes of Secret key". */
  readonly detail: string;
  /** The first byte in which it differs from its step. */
  readonly firstDifference?: number;
}

/** A segment or a block of an output. In a long stream it stands for several. */
export interface OutputBlock {
  /** "segment 2", "blocks 8 to 15". */
  readonly name: string;
  /** In the inspected stream. */
  readonly offset: number;
  readonly length: number;
  readonly state: "right" | "partly wrong" | "wrong" | "missing";
  readonly wrongBytes: number;
}

/** One encrypted stream, as the output has it. */
export interface OutputStream {
  /** In the inspected file. */
  readonly path: string;
  /** At most 512, in order. */
  readonly blocks: readonly OutputBlock[];
  readonly firstWrong?: {
    /** In the inspected stream. */
    readonly offset: number;
    /** In the output, or in its stream of this name. */
    readonly outputOffset: number;
    /** "segment 2". */
    readonly block: string;
  };
}

interface DecryptorResult {
  readonly summary: string;
  readonly problems: readonly Problem[];
  /** Whether a deep search would try more. */
  readonly canSearchDeeper: boolean;
}

export interface LogResult extends DecryptorResult {
  readonly values: readonly LogValue[];
}

export interface OutputResult extends DecryptorResult {
  readonly streams: readonly OutputStream[];
}
