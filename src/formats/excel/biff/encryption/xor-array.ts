import { cryptoRules } from "../../../../crypto/rules";
import type { LayoutMistake } from "../../../encryption/binary";
import type { EncryptedRecords } from "./layout";

/** The fonts and formats at the start of a workbook are mostly zeros at every index of the array. */
const SAMPLE = 8192;
const MIN_ZEROS = 4;

/** For each index of the array, how often each byte is stored. A zero is stored as the array's byte itself. */
function storedCounts(records: EncryptedRecords): Uint32Array[] {
  const stored = records.stored.read(0, Math.min(SAMPLE, records.globals().end));
  const counts = Array.from({ length: 16 }, () => new Uint32Array(256));
  records.layout().runs(0, stored.length, (offset, length, shift = 0) => {
    for (const [step, byte] of stored.subarray(offset, offset + length).entries()) {
      const tally = counts[(offset + step + shift) % 16] as Uint32Array;
      tally[byte] = (tally[byte] as number) + 1;
    }
  });
  return counts;
}

/** The array that the writer used, as the commonest stored byte at each index. */
export function arrayOfData(records: EncryptedRecords): LayoutMistake {
  const xorArray = new Map(storedCounts(records).map((tally, index) => [index, tally.indexOf(Math.max(...tally))]));
  return {
    rule: cryptoRules.xorTransform,
    did: "used another XOR array, which the zeros in the data give away",
    needs: "the array of [MS-OFFCRYPTO] 2.3.7.2, made from the password, its padding and the key",
    variation: { xorArray },
  };
}

/** The one byte in which the writer's array clearly differs from `array`, if there is just one. */
export function wrongArrayByte(
  records: EncryptedRecords,
  array: Uint8Array,
): [index: number, byte: number] | undefined {
  const wrong = storedCounts(records).flatMap((tally, index): [number, number][] => {
    const most = Math.max(...tally);
    const differs = most >= MIN_ZEROS && 8 * (tally[array[index] as number] as number) < most;
    return differs ? [[index, tally.indexOf(most)]] : [];
  });
  return wrong.length === 1 ? wrong[0] : undefined;
}
