import { isZero, toHex, viewOf } from "../bytes/bytes";

/** [MS-DTYP] 2.3.4: the first three groups are little-endian. */
export function guidText(bytes: Uint8Array): string {
  if (isZero(bytes)) return NULL_GUID;
  const digits = toHex(GUID_ORDER.map((index) => bytes[index] ?? 0)).toUpperCase();
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})(.{12})/, "{$1-$2-$3-$4-$5}");
}

const GUID_ORDER = Uint8Array.of(3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15);

export const NULL_GUID = "{00000000-0000-0000-0000-000000000000}";

const TICKS_PER_SECOND = 10_000_000n;
const SECONDS_FROM_1601_TO_1970 = 11_644_473_600;

/** [MS-DTYP] 2.3.3, as ISO 8601 with every digit that it holds. */
export function filetimeText(bytes: Uint8Array): string {
  const ticks = viewOf(bytes).getBigUint64(0, true);
  const seconds = Number(ticks / TICKS_PER_SECOND) - SECONDS_FROM_1601_TO_1970;
  const fraction = `.${String(ticks % TICKS_PER_SECOND).padStart(7, "0")}`.replace(/\.?0+$/, "");
  return new Date(seconds * 1000).toISOString().replace(".000", fraction);
}
