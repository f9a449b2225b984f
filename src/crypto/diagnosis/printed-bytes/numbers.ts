// Bytes that are printed one number each.
import { present } from "./reader";

/** Java and C widen a negative byte before they print it in hex. */
const HEX_BYTE = /^(?:0x|\\x)?(?:[\da-f]{1,2}|f{6}[89a-f][\da-f])$/i;
const DECIMAL = /^-?\d{1,3}$/;
const LITERAL = /^-?0x[\da-f]{1,2}$/i;

export const isHexByte = (item: string): boolean => HEX_BYTE.test(item);

export function hexBytes(items: readonly string[]): Uint8Array | undefined {
  if (!items.every(isHexByte)) return undefined;
  return Uint8Array.from(items, (item) => parseInt(item.replace("\\", "0"), 16));
}

/** Signed or not. As in source code, some may be written with 0x. */
export function decimalBytes(items: readonly string[]): Uint8Array | undefined {
  const numbers = items.map((item) => (DECIMAL.test(item) || LITERAL.test(item) ? parseInt(item) : NaN));
  return numbers.every((number) => number >= -128 && number <= 255) ? Uint8Array.from(numbers) : undefined;
}

/** Where the items can be read in both bases, `likelier` comes first. */
export function numberReadings(items: readonly string[], likelier: "hex" | "decimal"): Uint8Array[] {
  const [hex, decimal] = [hexBytes(items), decimalBytes(items)];
  if (items.some((item) => LITERAL.test(item))) return present(decimal ?? hex);
  if (items.some((item) => /^0\d$/.test(item))) return present(hex ?? decimal);
  return likelier === "hex" ? present(hex, decimal) : present(decimal, hex);
}
