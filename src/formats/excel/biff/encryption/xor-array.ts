import type { EncryptedRecords } from "./layout";

/** The fonts and formats at the start of a workbook are mostly zeros at every index of the array. */
const SAMPLE = 8192;
const MIN_ZEROS = 4;

/**
 * A zero is stored as the array's byte itself, so the commonest stored byte at each index shows the array that the
 * writer used. Gives the one byte in which that clearly differs from `array`, if there is just one.
 */
export function wrongArrayByte(
  records: EncryptedRecords,
  array: Uint8Array,
): [index: number, byte: number] | undefined {
  const stored = records.stored.read(0, Math.min(SAMPLE, records.globals().end));
  const counts = Array.from(array, () => new Uint32Array(256));
  records.layout().runs(0, stored.length, (offset, length, shift = 0) => {
    for (const [step, byte] of stored.subarray(offset, offset + length).entries()) {
      const tally = counts[(offset + step + shift) % 16] as Uint32Array;
      tally[byte] = (tally[byte] as number) + 1;
    }
  });
  const wrong = counts.flatMap((tally, index): [number, number][] => {
    const most = Math.max(...tally);
    const differs = most >= MIN_ZEROS && 8 * (tally[array[index] as number] as number) < most;
    return differs ? [[index, tally.indexOf(most)]] : [];
  });
  return wrong.length === 1 ? wrong[0] : undefined;
}
