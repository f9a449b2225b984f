import { equalBytes, u16At, u32At, type ByteSource, type Range } from "../../../../core/bytes";
import { blocksAfter, type BlockLayout } from "../../../../crypto/schemes/binary/layout";
import { Id } from "../ids";
import { HEADER_SIZE, SubstreamType, indexRecords, isBof } from "../workbook/record-index";
import { BLOCK_SIZE, dataRange, type EncryptedRecords } from "./layout";

/** Something that has to stay in the clear, and how to detect that a writer encrypted it. */
export interface ClearField {
  readonly name: string;
  /** The layout of a writer that encrypts it. */
  layout(records: EncryptedRecords): BlockLayout;
  /** The offset of the first instance whose value is invalid. */
  firstWrong(records: EncryptedRecords, plain: ByteSource): number | undefined;
}

/** The offset of the data of the first record of a type that fails a test. */
function firstFailing(
  records: EncryptedRecords,
  id: number,
  test: (offset: number, size: number) => boolean,
): number | undefined {
  const index = records.globals();
  for (let at = index.find(id, records.first); at >= 0; at = index.find(id, at + 1)) {
    const [offset, size] = dataRange(index, at);
    if (!test(offset, size)) return offset;
  }
  return undefined;
}

const sheetOffsets: ClearField = {
  name: "BoundSheet8.lbPlyPos",
  layout: (records) => records.layout((id) => id === Id.BoundSheet8),
  firstWrong: (records, plain) =>
    firstFailing(records, Id.BoundSheet8, (offset) =>
      isBof(u16At(records.stored.read(u32At(plain.read(offset, 4), 0), 2), 0)),
    ),
};

const bofs: ClearField = {
  name: "the sheets' BOF records",
  layout: (records) => records.layout(isBof),
  firstWrong(records, plain) {
    const index = records.all();
    const types: readonly number[] = Object.values(SubstreamType);
    const starts = index.spans.flatMap(({ first }) =>
      isBof(index.ids[first] as number) ? dataRange(index, first)[0] : [],
    );
    return starts.find((offset) => !types.includes(u16At(plain.read(offset, 4), 2)));
  },
};

const everyBody: ClearField = {
  name: "the data of every record, BOF and BoundSheet8.lbPlyPos too",
  layout: (records) => records.layout(() => true),
  firstWrong: (records, plain) => sheetOffsets.firstWrong(records, plain) ?? bofs.firstWrong(records, plain),
};

export const headers: ClearField = {
  name: "the records' types and sizes",
  layout: (records) => blocksAfter(records.globals().endOf(records.first - 1), records.stored.length, BLOCK_SIZE),
  firstWrong(records, plain) {
    const { stored, first } = records;
    const start = records.globals().endOf(first - 1);
    // Headers that decryption leaves alone need no second index.
    const areStored = equalBytes(plain.read(start, HEADER_SIZE), stored.read(start, HEADER_SIZE));
    return indexRecords(areStored ? stored : plain, "globals").spans[0]?.closed ? undefined : start;
  },
};

/** The clear fields that a reader cannot do without. */
export const CLEAR_FIELDS: readonly ClearField[] = [sheetOffsets, bofs, everyBody, headers];

/** The other way round: only lbPlyPos stays in the clear, and a writer can leave all of the record. */
export const sheetNames: ClearField = {
  name: "the rest of BoundSheet8",
  layout: (records) => records.layout((id) => id === Id.BoundSheet8, true),
  firstWrong: (records, plain) =>
    firstFailing(records, Id.BoundSheet8, (offset, size) => {
      const [, type = 0, count = 0] = plain.read(offset + 4, 3);
      return type < 8 && [7 + count, 8 + count, 8 + 2 * count].includes(size);
    }),
};

/** Readers skip it, so a workbook is still readable with it encrypted. */
export const interfaceHeader: ClearField = {
  name: "InterfaceHdr",
  layout: (records) => records.layout((id) => id === Id.InterfaceHdr),
  firstWrong: (records, plain) =>
    firstFailing(records, Id.InterfaceHdr, (offset) => u16At(plain.read(offset, 2), 0) === 1200),
};

export interface LeftClear {
  readonly ids: readonly number[];
  /** The start of the first such record's data. */
  readonly first?: Range;
}

/** How many records are looked at, and how many bytes of each. */
const [RECORDS_SAMPLED, BYTES_SAMPLED] = [4096, 64];
/** RC4 gives so few bytes of 0x80 and above in so many less than once in 2^40 times. */
const MAX_HIGH_BYTES = 3;

/** The types of the records that have to be encrypted with RC4, but are plainly stored in the clear. */
export function recordsLeftClear(records: EncryptedRecords): LeftClear {
  const index = records.all();
  const ids = new Set<number>();
  let first: Range | undefined;
  const end = index.endOf(Math.min(index.length, RECORDS_SAMPLED) - 1);
  records.layout().runs(0, end, (offset, length) => {
    const bytes = length < BYTES_SAMPLED ? undefined : records.stored.read(offset, BYTES_SAMPLED);
    if (bytes?.length !== BYTES_SAMPLED || bytes.filter((byte) => byte >= 0x80).length > MAX_HIGH_BYTES) return;
    first ??= [offset, BYTES_SAMPLED];
    ids.add(index.ids[index.indexAt(offset)] as number);
  });
  return { ids: [...ids], first };
}
