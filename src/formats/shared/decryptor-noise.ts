import type { Range } from "../../core/bytes";
import type { Problem, Rule } from "../../core/decode";
import { grouped } from "../../core/text";

export const NOISE_RULE: Rule = {
  id: "decryptor.noise",
  severity: "error",
  spec: "[MS-OFFCRYPTO] 2.3",
  explanation:
    "A file that is not encrypted has noise at regular intervals, or from a block boundary on. A decryptor leaves that when it has the right key but a wrong IV or block key for some segments or blocks.",
};

export const NEXT_STEP = "If the file was decrypted, `check ENCRYPTED --my-output THIS` names the mistake.";

/** `seen` is whole sentences. The finding stands for everything else that is wrong in `paths`. */
export function noiseProblem(
  seen: string,
  mistake: string,
  ranges: readonly Range[],
  paths: readonly string[],
): Problem {
  const message = `${seen} This is the pattern that a decryptor with ${mistake} leaves. ${NEXT_STEP}`;
  return { rule: NOISE_RULE, message, ranges, invalidates: paths };
}

/** How much more likely a byte is in Office's binary structures than in noise, as a logarithm. Noise averages -0.9. */
function weightOf(byte: number): number {
  if (byte === 0) return 4;
  if (byte < 0x10 || byte === 0xff) return 1;
  return byte >= 0x20 && byte < 0x7f ? 0.3 : -2;
}

export const isNoise = (bytes: Uint8Array): boolean =>
  bytes.reduce((sum, byte) => sum + weightOf(byte), 0) < -bytes.length / 2;

/** Only this much of a stream is searched for the start of its noise. */
export const MAX_NOISE_SEARCH = 1 << 20;
/** An offset whose score is this close to the best may be where the noise starts. */
const TOLERANCE = 12;
/** The score falls by this over about 100 bytes of noise. */
const MIN_FALL = 90;
/** The boundaries of RC4's blocks in a workbook and in a Word document, [MS-XLS] 2.2.10 and [MS-DOC] 2.2.6. */
const BLOCK_SIZES = [1024, 512];
/** If the start of the noise is less certain than this, a boundary may lie there by chance. */
const MAX_UNCERTAINTY = 64;

export interface NoiseStart {
  readonly offset: number;
  /** The block size that `offset` is a multiple of. Without it, `offset` is right only to within a few bytes. */
  readonly blockSize?: number;
}

/** Finds where structures turn to noise for good. `pieces` are the bytes to weigh, in order, with their offsets. */
export function noiseStart(pieces: Iterable<readonly [offset: number, bytes: Uint8Array]>): NoiseStart | undefined {
  /** The score of all that comes before each offset. */
  const scores: number[] = [];
  let [score, best] = [0, 0];
  for (const [offset, bytes] of pieces) {
    if (offset >= MAX_NOISE_SEARCH) break;
    while (scores.length < offset) scores.push(score);
    for (const byte of bytes) {
      scores.push(score);
      best = Math.max(best, (score += weightOf(byte)));
    }
  }
  if (best - score < MIN_FALL) return undefined;
  const isNear = (each: number): boolean => each >= best - TOLERANCE;
  const [from, to] = [scores.findIndex(isNear), scores.findLastIndex(isNear)];
  const blockSize = BLOCK_SIZES.find((size) => to >= size && to - (to % size) >= from && to - from <= MAX_UNCERTAINTY);
  return blockSize ? { offset: to - (to % blockSize), blockSize } : { offset: scores.indexOf(best) };
}

/** "from offset 2,048 on, which is a multiple of 1,024". */
export function fromText({ offset, blockSize }: NoiseStart): string {
  if (!blockSize) return `from about offset ${grouped(offset)} on`;
  return `from offset ${grouped(offset)} on${offset === blockSize ? "" : `, which is a multiple of ${grouped(blockSize)}`}`;
}
