import {
  equalBytes,
  hex,
  patchedSource,
  sliceSource,
  u16At,
  u32At,
  type ByteSource,
  type Range,
} from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import type { AlignedOutput } from "../../../encryption/binary";
import { Id } from "../ids";
import { biffRules } from "../rules";
import { HEADER_SIZE, isBof, type RecordIndex } from "../workbook/record-index";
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

/** `aligned` has the records at the stored stream's offsets, and `output` at its own. */
function staleOffset(index: RecordIndex, aligned: ByteSource, output: ByteSource): Problem | undefined {
  const at = index.find(Id.BoundSheet8);
  const [offset] = at < 0 ? [] : dataRange(index, at);
  const found = offset === undefined ? undefined : u32At(aligned.read(offset, 4), 0);
  if (offset === undefined || found === undefined || isBof(u16At(output.read(found, 2), 0))) return undefined;
  const message = `Your decryptor took FilePass out, which moves every record after it, but the first BoundSheet8.lbPlyPos of your output, ${hex(found)}, does not lead to a BOF. Correct the offsets, or keep FilePass and change its type.`;
  return { rule: biffRules.sheetOffset, message, ranges: [[offset, 4]] };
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
  return {
    source,
    shift: start - end,
    problem: staleOffset(index, source, output),
    ignored: [...ignored, ...offsetFields(index)],
  };
}
