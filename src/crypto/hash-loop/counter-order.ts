import { counterBytes, type Counter } from "../counter";

/** For each byte of a binary counter, which byte of the number it holds, from 0 for the lowest. -1 is always zero. */
export const byteOrderOf = (counter: Counter): number[] =>
  Array.from(counterBytes(counter, 0x04030201), (byte) => byte - 1);
