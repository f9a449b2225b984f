import { sliceSource, type ByteSource } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import { memo } from "../../../../core/util";
import { Id } from "../ids";
import { openingOf } from "../version";
import { HEADER_SIZE, indexRecords, isBof } from "../workbook/record-index";
import { dataRange } from "./layout";
import { firstImplausible } from "./plausibility";
import { rules } from "./rules";

const HEAD = 1 << 14;
/** Short records hold numbers, whose high bytes are zeros. Longer ones hold text and pictures. */
const MAX_SHORT_SIZE = 64;
const MIN_SAMPLE_SIZE = 64;
/** Plain short records are about half zeros. RC4 leaves one in 256, and XOR one in 16 for each zero in its array. */
const MIN_ZEROS = 1 / 4;

function startsWithZeros(stored: ByteSource): boolean {
  const index = indexRecords(sliceSource(stored, 0, HEAD));
  let [size, zeros] = [0, 0];
  for (let at = index.find(Id.FilePass) + 1; at < index.length; at++) {
    const [id, [offset, length]] = [index.ids[at] as number, dataRange(index, at)];
    if (length > MAX_SHORT_SIZE || isBof(id) || id === Id.BoundSheet8) continue;
    size += length;
    zeros += stored.read(offset, length).filter((byte) => byte === 0).length;
  }
  return size >= MIN_SAMPLE_SIZE && zeros >= MIN_ZEROS * size;
}

/** Whether the records after a workbook's FilePass are plain as stored, throughout the stream. */
export const isLeftClear = memo((stored: ByteSource): boolean => {
  if (!startsWithZeros(stored)) return false;
  const index = indexRecords(stored);
  const version = openingOf(stored)?.version ?? 8;
  return firstImplausible(stored, index, index.find(Id.FilePass) + 1, version, true) === undefined;
});

export function unusedFilePassProblem(stored: ByteSource): Problem | undefined {
  const index = indexRecords(stored);
  const at = index.find(Id.FilePass, 0, index.spans[0]?.end);
  if (at < 0 || !isLeftClear(stored)) return undefined;
  const [offset, size] = dataRange(index, at);
  const message =
    "There is a FilePass record, but the records after it are in the clear, and are shown as stored. Other readers ask for a password, and decrypt them to noise. Either a decryptor left FilePass in, or the writer did not encrypt the records.";
  return { rule: rules.unusedFilePass, message, ranges: [[offset - HEADER_SIZE, HEADER_SIZE + size]] };
}
