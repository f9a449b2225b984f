import { u16At, type ByteSource, type Range } from "../../../../core/bytes";
import { once } from "../../../../core/util";
import type { BlockLayout } from "../../../../crypto/schemes/binary/layout";
import { Id } from "../ids";
import { HEADER_SIZE, indexRecords, isBof, type RecordIndex } from "../workbook/record-index";

export const BLOCK_SIZE = 1024;

/** [MS-XLS] 2.2.10: besides BOF, the records that are never encrypted. */
const CLEAR: readonly number[] = [Id.FilePass, Id.UsrExcl, Id.FileLock, Id.InterfaceHdr, Id.RRDInfo, Id.RRDHead];
const ALL = 0xffff;

/** By record type, up to BOF's: how many bytes at the start of its data stay in the clear. A table, for speed. */
const clearBytes = once(() =>
  Uint16Array.from({ length: Id.BOF + 1 }, (_, id) =>
    isBof(id) || CLEAR.includes(id) ? ALL : id === Id.BoundSheet8 ? 4 : 0,
  ),
);

export type ClearBytes = "headers" | "records" | "sheet offsets";

/** Where the data of the record at an index lies. */
export function dataRange({ offsets, sizes }: RecordIndex, at: number): Range {
  return [(offsets[at] as number) + HEADER_SIZE, sizes[at] as number];
}

/** A stream of records, of which those from `first` on are encrypted. */
export class EncryptedRecords {
  /** A WriteAccess record that is stored in the clear, or -1. */
  readonly clearWriteAccess = once(() => this.findClearWriteAccess());

  constructor(
    readonly stored: ByteSource,
    readonly first: number,
  ) {}

  globals(): RecordIndex {
    return indexRecords(this.stored, "globals");
  }

  all(): RecordIndex {
    return indexRecords(this.stored);
  }

  /** A user name with its length and flags, padded with spaces or zeros. Ciphertext does not look like that. */
  private findClearWriteAccess(): number {
    const index = this.globals();
    const found = index.find(Id.WriteAccess, this.first);
    if (found < 0) return -1;
    const data = this.stored.read(...dataRange(index, found));
    const tail = u16At(data, data.length - 2);
    const hasName = data.length > 4 && u16At(data, 0) < data.length && (data[2] ?? 0) <= 1;
    return hasName && (tail === 0x2020 || tail === 0) ? found : -1;
  }

  /** Every byte but one kind of clear bytes. */
  allBut(kind: ClearBytes): BlockLayout {
    return {
      blockSize: BLOCK_SIZE,
      runs: (offset, length, visit) => {
        const index = this.all();
        for (
          let at = Math.max(0, index.indexAt(offset));
          (index.offsets[at] ?? Infinity) < offset + length && at < index.length;
          at++
        ) {
          const [data, size] = dataRange(index, at);
          const clear = at < this.first ? ALL : (clearBytes()[index.ids[at] as number] ?? 0);
          const skipped = kind === (clear === ALL ? "records" : "sheet offsets") ? Math.min(size, clear) : 0;
          if (kind !== "headers") visit(data - HEADER_SIZE, HEADER_SIZE);
          visit(data + skipped, size - skipped);
        }
      },
    };
  }

  /** `mistaken` picks the record types that a writer has encrypted whole by mistake, or with `areClear` left whole. */
  layout(mistaken?: (id: number) => boolean, areClear: boolean = false): BlockLayout {
    const wrong = areClear ? ALL : 0;
    const clear = mistaken ? clearBytes().map((count, id) => (mistaken(id) ? wrong : count)) : clearBytes();
    return {
      blockSize: BLOCK_SIZE,
      runs: (offset, length, visit) => {
        const end = offset + length;
        // Listing a large workbook reads only its globals, and should not wait for the rest to be indexed.
        const index = end <= this.globals().end ? this.globals() : this.all();
        const { offsets, ids, sizes } = index;
        const skipped = this.clearWriteAccess();
        const start = Math.max(this.first, index.indexAt(offset));
        for (let at = start; at < index.length && (offsets[at] as number) < end; at++) {
          const size = sizes[at] as number;
          const kept = at === skipped ? size : (clear[ids[at] as number] ?? 0);
          if (kept < size) visit((offsets[at] as number) + HEADER_SIZE + kept, size - kept, size);
        }
      },
    };
  }
}
