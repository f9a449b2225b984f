/** A length that a field could hold by mistake, with a phrase for it: "the length in bits". */
export type Neighbour = readonly [length: number, what: string];

/** A 32-bit number with its bytes in the other order. */
export const swapped32 = (value: number): number =>
  ((value << 24) | ((value & 0xff00) << 8) | ((value >>> 8) & 0xff00) | (value >>> 24)) >>> 0;

export const inBits = (bytes: number): Neighbour => [8 * bytes, "the length in bits"];

/** The phrases of the lengths that equal `found`. Empty if none does. */
export function matchingLengths(found: number, neighbours: readonly Neighbour[]): string {
  return [...new Set(neighbours.filter(([length]) => length === found).map(([, what]) => what))].join(", or ");
}

/** The same as a sentence, with a space before it. */
export function whichLength(found: number, neighbours: readonly Neighbour[]): string {
  const phrases = matchingLengths(found, neighbours);
  return phrases && ` That is ${phrases}.`;
}
