import { concat } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import { fromText, isNoise, noiseProblem, noiseStart } from "../../../shared/decryptor-noise";
import { dataRange } from "../encryption/layout";
import { firstImplausible } from "../encryption/plausibility";
import { isBof } from "../workbook/record-index";
import type { Workbook } from "../workbook/workbook";
import { lossesOf } from "./losses";

/** The end of the stream is sampled first, so that a sound one costs only these few bytes. */
const TAIL_SIZE = 256;
const MAX_TAIL_RECORDS = 64;

/** The data of records, other than BOF, which is never encrypted. */
function* recordData({ index, source }: Workbook): Generator<readonly [number, Uint8Array]> {
  for (let at = 0; at < index.length; at++) {
    const [offset, size] = dataRange(index, at);
    if (!isBof(index.ids[at] as number)) yield [offset, source.read(offset, size)];
  }
}

function lastData({ index, source }: Workbook): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let at = index.length - 1, room = TAIL_SIZE; at >= 0 && room > 0 && pieces.length < MAX_TAIL_RECORDS; at--) {
    const [offset, size] = dataRange(index, at);
    const piece = source.read(offset, isBof(index.ids[at] as number) ? 0 : Math.min(size, room));
    pieces.push(piece);
    room -= piece.length;
  }
  return concat(pieces);
}

/** The finding for a plain workbook whose records turn to noise, and stay so to its end. */
export function decryptorNoise(book: Workbook): Problem | undefined {
  const { index, source, path, stream } = book;
  if (stream.lock || book.locked || book.main !== book) return undefined;
  const start = isNoise(lastData(book)) && noiseStart(recordData(book));
  if (!start) return undefined;
  const ranges = [[start.offset, source.length - start.offset] as const];
  const isInStep = lossesOf(book).length === 0 && book.substreams.every(({ closed }) => closed);
  if (!isInStep) {
    const seen = `The stream is noise ${fromText(start)}. The records before that are sound.`;
    return start.blockSize ? noiseProblem(seen, "a wrong block key", ranges, [path]) : undefined;
  }
  // Large pictures look like noise too, but leave the records around them plausible.
  if (firstImplausible(source, index, index.indexAt(start.offset), book.version, false) === undefined) return undefined;
  const seen = `The records' data is noise ${fromText(start)}, while their types and sizes, which are never encrypted, are sound.`;
  const mistake = start.blockSize
    ? "a wrong block key or block size"
    : "a wrong key, or a keystream that is out of step,";
  return noiseProblem(seen, mistake, ranges, [path]);
}
