import { equalBytes, patchedSource, sliceSource, type ByteSource, type Range } from "../../../../core/bytes";
import type { AlignedOutput } from "../../../encryption/binary";
import { Id } from "../ids";
import { HEADER_SIZE, type RecordIndex } from "../workbook/record-index";
import { dataRange, type EncryptedRecords } from "./layout";

/** The fields that hold offsets from the start of the stream. */
function offsetFields(index: RecordIndex): Range[] {
  const ranges: Range[] = [];
  for (const id of [Id.BoundSheet8, Id.Index, Id.ExtSST]) {
    for (let at = index.find(id); at >= 0; at = index.find(id, at + 1)) {
      const [offset, length] = dataRange(index, at);
      ranges.push([offset, id === Id.BoundSheet8 ? 4 : length]);
    }
  }
  return ranges;
}

/** Decryptors keep FilePass, overwrite it or take it out. One that takes it out has to change every offset. */
export function alignOutput(records: EncryptedRecords, output: ByteSource): AlignedOutput {
  const { stored, first } = records;
  const index = records.all();
  const [start, end] = [index.offsets[first - 1] as number, index.endOf(first - 1)];
  const clearName = records.clearWriteAccess() < 0 ? [] : [dataRange(index, records.clearWriteAccess())];
  const ignored: Range[] = [[start, end - start], ...clearName, [index.end, stored.length - index.end]];
  if (!equalBytes(output.read(start, HEADER_SIZE), stored.read(end, HEADER_SIZE))) return { ignored };
  const room = sliceSource(stored, 0, Math.min(stored.length, output.length + end - start));
  const source = patchedSource(room, [
    [0, sliceSource(output, 0, start)],
    [end, sliceSource(output, start, room.length - end)],
  ]);
  return { source, shift: start - end, ignored: [...ignored, ...offsetFields(index)] };
}
