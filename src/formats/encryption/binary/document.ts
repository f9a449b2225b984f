import type { ByteSource, Range } from "../../../core/bytes";
import type { Problem, Report, Rule } from "../../../core/decode";
import type { Mistake } from "../../../crypto/diagnosis/mistake";
import type { BinaryHeader } from "../../../crypto/schemes/binary/header";
import type { Layout } from "../../../crypto/schemes/binary/layout";
import type { BinaryKey } from "../../../crypto/schemes/binary/stream-cipher";
import type { Variation } from "../../../crypto/schemes/variation";
import type { Stream } from "../../contracts";

/** Plaintext of a covered stream under one key and one variation. */
export type PlainOf = (stream: Stream) => ByteSource;

/** Which bytes of a stream are encrypted; undefined for a stream that is not. It is called often. */
export type LayoutOf = (stream: Stream) => Layout | undefined;

/** Decrypts with the same key and another layout, to test whether a field is then valid. */
export type PlainWith = (layoutOf: LayoutOf) => PlainOf;

/** The first place where the plaintext fails a plausibility check. */
export interface Garbled {
  readonly stream: Stream;
  readonly offset: number;
  /** The structure there: "the Font record". */
  readonly what: string;
}

export interface DocumentVariation extends Variation {
  /** Which bytes were taken to be encrypted. */
  readonly layoutOf?: LayoutOf;
}

/** A mistake about which bytes are encrypted. It is tried when the content is garbled. */
export type LayoutMistake = Mistake<DocumentVariation>;

/** A stream of a decryptor's output, ready to be compared with the plaintext. */
export interface AlignedOutput {
  /** At the offsets of the stored stream, if it has others. */
  readonly source?: ByteSource;
  /** What to add to an offset in `source` for the output's own. */
  readonly shift?: number;
  /** What a right decryptor is free to change or to drop, such as the encryption header. */
  readonly ignored: readonly Range[];
  /** What is wrong with the way that it changed them. */
  readonly problem?: Problem;
}

/** A known deviation of some writer that the stored data reveals. It is applied without asking, and reported. */
export interface Quirk {
  readonly variation: Variation;
  readonly problem: Problem;
}

/** What a binary format knows about its own encryption. `binaryLock` does the rest. */
export interface EncryptedDocument {
  readonly header: BinaryHeader;
  /** The stream that the header's offsets are in. */
  readonly path: string;
  /** Where the format says which bytes are encrypted: "[MS-XLS] 2.2.10". */
  readonly spec: string;
  readonly defaultPasswords?: readonly string[];
  /** Every stream that `layoutOf` answers for, the main one first. */
  readonly streams: readonly Stream[];
  readonly layoutOf: LayoutOf;
  /** The encrypted summary stream, which needs no layout. A plain copy extracts its streams. */
  readonly summary?: Stream;
  /**
   * The plausibility check. It decides the content verdict, and which mistake is the writer's. It must be fast, pass a
   * document that is merely faulty, and look well past the first blocks, which many mistakes leave intact.
   */
  garbled(plain: PlainOf, plainWith: PlainWith): Garbled | undefined;
  /** The streams that differ from their plaintext in a copy that needs no password. See `patchedSource`. */
  plainCopy(plain: PlainOf): Iterable<readonly [path: string, bytes: ByteSource | undefined]>;
  mistakes(): readonly LayoutMistake[];
  /** A mistake that is read off the stored bytes. It is tried when no other fits. */
  inferred?(): LayoutMistake | undefined;
  /** The rule on which bytes are encrypted. */
  readonly clearRule: Rule;
  alignOutput(stream: Stream, output: ByteSource): AlignedOutput;
  quirk?(key: BinaryKey): Quirk | undefined;
  /** Checks that need the plaintext. */
  checkPlain?(plain: PlainOf, report: Report, plainWith: PlainWith): void;
  /** Checks that need no key. */
  check?(report: Report): void;
}
