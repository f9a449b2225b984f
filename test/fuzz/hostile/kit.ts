import { concat } from "../../../src/core/bytes";
import { writeCompoundFile } from "../../unit/support/compound-file";

/** A file made to do harm. `make` takes the number of times that its trick is played. */
export interface Hostile {
  readonly name: string;
  /** For the measured run, and for the unit test. */
  readonly counts: readonly [full: number, quick: number];
  readonly make: (count: number) => Uint8Array;
  /** A finding that `check` must give at either count. */
  readonly rule: string;
}

export function repeated(part: Uint8Array, count: number) {
  return new Uint8Array(Buffer.alloc(part.length * count, part));
}

export const each = (count: number, make: (index: number) => Uint8Array) =>
  concat(Array.from({ length: count }, (_, index) => make(index)));

export const fileOf = (streams: Record<string, Uint8Array>) =>
  writeCompoundFile({ name: "", children: Object.entries(streams).map(([name, bytes]) => ({ name, bytes })) });

export const join = (...parts: Uint8Array[]) => concat(parts);
