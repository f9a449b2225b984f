import type { ByteSource, Range } from "../../core/bytes";
import type { Problem, Report } from "../../core/decode";
import type { Job } from "../../core/util";
import type { SearchDepth } from "../../crypto/diagnosis/search";
import type { Block, Credential, Parameter, SchemeId, Step, Verdicts } from "../../crypto/trace";
import type { LogResult, Output, OutputResult } from "./decryptor";
import type { Stream } from "./format";

/** The encryption of one document. It is found from stored bytes alone, and lasts as long as the file is open. */
export interface Lock {
  readonly scheme: SchemeId;
  /** A few words: "RC4 CryptoAPI 128-bit". */
  readonly summary: string;
  /** The scheme and its parameters in a sentence. */
  readonly sentence: string;
  readonly parameters: readonly Parameter[];
  /** The stream that describes the encryption. Problems without a path belong to it. */
  readonly path: string;
  /** Why no credential can open it, if none can. */
  readonly refusal?: string;
  readonly accepts: readonly Credential["kind"][];
  readonly defaultPasswords: readonly string[];
  /** The rounds of hashing needed to try the default passwords, where that is slow. */
  readonly defaultRounds?: number;
  covers(stream: Stream): boolean;
  /** The encrypted bytes within a range of a stream that it covers. */
  encryptedRanges(stream: Stream, offset: number, length: number): Range[];
  attempt(credential: Credential, job: Job): Promise<Attempt>;

  /** Checks that need no key. */
  check?(report: Report): void;
}

export interface Attempt {
  readonly steps: readonly Step[];
  /** Absent when the credential is wrong. */
  readonly key?: Key;
  /** Loads the search for mistakes, which most files never need. */
  debug?(): Promise<Debugger>;
}

/** Searches for mistakes with one credential. */
export interface Debugger {
  /** What the file's writer did, once the attempt or its verification has failed. */
  diagnose(depth: SearchDepth, job: Job): Promise<Diagnosis>;
  /** What the decryptor did that wrote this. The attempt has to have a key. */
  checkOutput(output: Output, depth: SearchDepth, job: Job): Promise<OutputResult>;
  /** What the code did that printed this. */
  checkLog(text: string, depth: SearchDepth, job: Job): Promise<LogResult>;
  /** The steps that would have followed a failed verifier, with empty values. */
  unreached(job: Job): Promise<Step[]>;
}

export interface Key {
  /** Plaintext at the same offsets, decrypted on demand. */
  decrypt(stream: Stream): ByteSource;
  blockAt(stream: Stream, offset: number): Block | undefined;
  /** Reads all of the ciphertext, so it is separate from `attempt`. "quick" may leave the content not checked. */
  verify(job: Job, depth?: "quick" | "whole"): Promise<Verification>;
  plainCopy(): PlainCopy;
}

export interface Verification {
  readonly verdicts: Omit<Verdicts, "password">;
  readonly steps: readonly Step[];
  readonly problems: readonly Problem[];
}

export interface Diagnosis {
  /** The causes, and what they leave unexplained. They take the place of the verification's problems. */
  readonly problems: readonly Problem[];
  /** Opens the file by repeating its writer's mistake. */
  readonly asWritten?: Attempt;
  /** Where the credential still does not fit: what was tried, and which causes remain. */
  readonly unexplained?: string;
  /** Whether a deep search would try more. */
  readonly canSearchDeeper: boolean;
}

/** A document without its encryption: a whole file, or new bytes by stream path, undefined for a stream to remove. */
export type PlainCopy =
  { readonly file: ByteSource } | { readonly streams: ReadonlyMap<string, ByteSource | undefined> };
