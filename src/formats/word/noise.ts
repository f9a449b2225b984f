import type { Problem } from "../../core/decode";
import { MAX_NOISE_SEARCH, fromText, isNoise, noiseProblem, noiseStart } from "../shared/decryptor-noise";
import type { WordStreams } from "./document";
import { firstImplausible } from "./encryption/plausibility";

/** The end of the stream is sampled first, so that a sound one costs only these few bytes. */
const TAIL_SIZE = 256;

/** The finding for a plain document whose main stream turns to noise at a block boundary, and stays so to its end. */
export function decryptorNoise(streams: WordStreams): Problem | undefined {
  const { main, table, data } = streams;
  if (main.lock || !isNoise(main.source.read(Math.max(0, main.size - TAIL_SIZE), TAIL_SIZE))) return undefined;
  const start = noiseStart([[0, main.source.read(0, MAX_NOISE_SEARCH)]]);
  // A picture at the end looks like noise too, but leaves the structures plausible.
  if (!start?.blockSize || !firstImplausible(streams, (stream) => stream.source)) return undefined;
  const paths = [main, table, data].flatMap((stream) => stream?.path ?? []);
  const ranges = [[start.offset, main.size - start.offset] as const];
  const problem = noiseProblem(
    `The stream is noise ${fromText(start)}.`,
    "a wrong block key or block size",
    ranges,
    paths,
  );
  return { ...problem, path: main.path };
}
