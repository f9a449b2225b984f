import {
  equalBytes,
  gaps,
  hex,
  overlaps,
  patchedSource,
  sliceSource,
  totalLength,
  union,
  type ByteSource,
  type Range,
} from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { counted, grouped } from "../../../core/text";
import type { Job } from "../../../core/util";
import type { Explanation } from "../../../crypto/diagnosis/mistake";
import { causesOf, type Cause } from "../../../crypto/diagnosis/wording";
import { cryptoRules } from "../../../crypto/rules";
import type { OutputBlock, OutputStream } from "../../contracts";

const MAX_CELLS = 512;
/** Small, since most wrong candidates differ early. */
const CHUNK = 1 << 14;

/** A stream of the user's output, at the offsets of the right plaintext. */
export interface Compared {
  readonly path: string;
  readonly right: ByteSource;
  readonly mine: ByteSource;
  /** Where byte 0 of both lies in the inspected stream, and in the output. */
  readonly start: number;
  readonly outputStart: number;
  /** What a right decryptor is free to change or to drop. */
  readonly ignored: readonly Range[];
  /** What the picture is made of. Without a noun, a block is named by its bytes. */
  readonly unit: { readonly size: number; readonly noun?: string };
  /** Names the block that holds a byte, where blocks are not of one size. */
  blockAt?(offset: number): string | undefined;
}

/** Bytes to compare with the output's, made equal to them where they do not count. */
function masked(source: ByteSource, { mine, ignored }: Compared): ByteSource {
  return patchedSource(
    source,
    ignored.map(([offset, length]) => [offset, sliceSource(mine, offset, length)]),
  );
}

/** Whether a candidate has the output's bytes, in a range or wherever the output has any. */
export async function reproduces(candidate: ByteSource, compared: Compared, job: Job, range?: Range): Promise<boolean> {
  const { mine, right } = compared;
  const [from, length] = range ?? [0, Infinity];
  const end = Math.min(from + length, mine.length, right.length);
  const source = masked(candidate, compared);
  for (let at = from; at < end; at += CHUNK) {
    const size = Math.min(CHUNK, end - at);
    if (!equalBytes(source.read(at, size), mine.read(at, size))) return false;
    if (job.due) await job.pause("Comparing your output", at / end);
  }
  return true;
}

/**
 * Short ranges that rule out most candidates: at the ends of ever later blocks, and at the first wrong byte. They are
 * in order, because under some mistakes a byte cannot be decrypted without all before it.
 */
export function probes({ first = 0, compared }: Comparison): Range[] {
  const ranges: Range[] = [[0, 16]];
  for (let end = Math.max(512, compared.unit.size); end < first; end *= 2) ranges.push([end - 32, 64]);
  return [...ranges, [first, 32]];
}

/** Visits the wrong bytes in order, each with its value, until `visit` gives false. Says whether it never did. */
export async function everyWrongByte(
  compared: Compared,
  job: Job,
  visit: (offset: number, byte: number) => boolean,
): Promise<boolean> {
  const { mine } = compared;
  const right = masked(compared.right, compared);
  const end = Math.min(mine.length, right.length);
  for (let at = 0; at < end; at += CHUNK) {
    const size = Math.min(CHUNK, end - at);
    const [expected, found] = [right.read(at, size), mine.read(at, size)];
    for (let index = 0; index < size; index++) {
      if (found[index] !== expected[index] && !visit(at + index, found[index] as number)) return false;
    }
    if (job.due) await job.pause("Comparing your output", at / end);
  }
  return true;
}

function blockName({ unit: { size, noun } }: Compared, offset: number, length: number = 1): string {
  const [first, last] = [Math.floor(offset / size), Math.floor((offset + length - 1) / size)];
  if (!noun) return `bytes ${grouped(first * size)} to ${grouped((last + 1) * size - 1)}`;
  return first === last ? `${noun} ${grouped(first)}` : `${noun}s ${grouped(first)} to ${grouped(last)}`;
}

export interface Comparison {
  readonly compared: Compared;
  readonly stream: OutputStream;
  readonly wrongBytes: number;
  /** In `compared`. */
  readonly first: number | undefined;
  /** How many bytes that count are not there. */
  readonly missing: number;
}

export async function compare(compared: Compared, job: Job): Promise<Comparison> {
  const { path, right, mine, start, outputStart, ignored, unit } = compared;
  const cellSize = unit.size * Math.max(1, Math.ceil(right.length / unit.size / MAX_CELLS));
  const counts = new Uint32Array(Math.ceil(right.length / cellSize));
  let first: number | undefined;
  await everyWrongByte(compared, job, (offset) => {
    first ??= offset;
    return ++(counts[Math.floor(offset / cellSize)] as number) > 0;
  });
  const absent = gaps(union(ignored), mine.length, Math.max(0, right.length - mine.length));
  const blocks = Array.from(counts, (wrongBytes, index): OutputBlock => {
    const offset = index * cellSize;
    const length = Math.min(cellSize, right.length - offset);
    const isMissing = overlaps(absent, offset, length);
    // Clear bytes and chance leave some bytes right in a block that has the wrong key.
    const state = 2 * wrongBytes > length ? "wrong" : wrongBytes ? "partly wrong" : isMissing ? "missing" : "right";
    return { name: blockName(compared, offset, length), offset: start + offset, length, state, wrongBytes };
  });
  const at = first ?? absent[0]?.[0];
  const firstWrong =
    at === undefined
      ? undefined
      : {
          offset: start + at,
          outputOffset: outputStart + at,
          block: compared.blockAt?.(at) ?? blockName(compared, at),
        };
  const wrongBytes = counts.reduce((sum, count) => sum + count, 0);
  return { compared, stream: { path, blocks, firstWrong }, wrongBytes, first, missing: totalLength(absent) };
}

/** A finding about the output. It points at the bytes of the inspected stream that came out wrong. */
export function outputProblem(rule: Problem["rule"], { stream }: Comparison, message: string, spec?: string): Problem {
  const ranges: Range[] = stream.firstWrong ? [[stream.firstWrong.offset, 1]] : [];
  return { rule, message, spec, path: stream.path, ranges, subject: "output" };
}

/** `name` is that of the stream, where the output has several. */
export function whereWrong({ stream: { firstWrong }, wrongBytes }: Comparison, name?: string): string {
  const { outputOffset = 0, block } = firstWrong ?? {};
  const place = `byte ${grouped(outputOffset)} (${hex(outputOffset)})${name ? ` of ${name}` : ""}`;
  return `Your output has ${counted(wrongBytes, "wrong byte")}, the first at ${place}, in ${block}.`;
}

/** One finding for each rule that the mistakes break. `claim` ends in "your bytes come". */
export function mistakeProblems<V>(
  explanations: readonly Explanation<V>[],
  comparison: Comparison,
  claim: string,
  specOf: (cause: Cause<V>) => string,
): Problem[] {
  return causesOf(explanations, "decryptor").map((cause, index) => {
    const start = index === 0 ? `${claim} from a decryptor that` : "That decryptor also";
    return outputProblem(cause.rule, comparison, `${start} ${cause.did}. ${cause.rest(specOf(cause))}`, specOf(cause));
  });
}

export const LOCKED = "Unlock the file first: your output is compared with its plaintext.";

const REMAINING_CAUSES =
  "These causes remain: a mistake that was not tried, an output that was made from another file or password, or one that was rewritten after it was decrypted.";

/** For bytes that no mistake gives. `sentences` say what is known and what was tried; an empty one is left out. */
export function unexplainedOutput(comparison: Comparison, ...sentences: string[]): Problem {
  return outputProblem(cryptoRules.wrongOutput, comparison, [...sentences, REMAINING_CAUSES].filter(Boolean).join(" "));
}
