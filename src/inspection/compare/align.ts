/** Gives the keys of both sides at one level of strictness. Items with equal keys may be paired. */
export type Keys = readonly [a: (index: number) => number | string, b: (index: number) => number | string];

type Pair = readonly [a: number, b: number];

interface Span {
  a: number;
  aEnd: number;
  b: number;
  bEnd: number;
}

/** The longest run of pairs in which the second index rises too. Pairs come in order of their first. */
function longestIncreasing(pairs: readonly Pair[]): Pair[] {
  const tails: number[] = [];
  const before = new Int32Array(pairs.length);
  for (const [index, [, b]] of pairs.entries()) {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((pairs[tails[middle] as number] as Pair)[1] < b) low = middle + 1;
      else high = middle;
    }
    before[index] = tails[low - 1] ?? -1;
    tails[low] = index;
  }
  const run: Pair[] = [];
  for (let index = tails.at(-1) ?? -1; index >= 0; index = before[index] as number) run.push(pairs[index] as Pair);
  return run.reverse();
}

/** Pairs by key: those that occur once on each side, or failing that the nth of a key with its nth. */
function anchors({ a, aEnd, b, bEnd }: Span, [keyA, keyB]: Keys): Pair[] {
  const seen = new Map<number | string, { inA: number; inB: number[] }>();
  for (let index = b; index < bEnd; index++) {
    const key = keyB(index);
    if (!seen.get(key)?.inB.push(index)) seen.set(key, { inA: 0, inB: [index] });
  }
  const candidates = [];
  for (let index = a; index < aEnd; index++) {
    const found = seen.get(keyA(index));
    if (found) candidates.push({ index, found, nth: found.inA++ });
  }
  const unique = candidates.filter(({ found }) => found.inA === 1 && found.inB.length === 1);
  const chosen = unique.length ? unique : candidates.filter(({ found, nth }) => nth < found.inB.length);
  return longestIncreasing(chosen.map(({ index, found, nth }) => [index, found.inB[nth] as number]));
}

const MAX_DEPTH = 32;

/**
 * Aligns two sequences, as patience diff does, so that an insertion does not shift the rest. What the first keys
 * leave unpaired is tried with the next. Gives, for each of the first sequence, its partner's index or -1.
 */
export function align(lengthA: number, lengthB: number, levels: readonly Keys[]): Int32Array {
  const partners = new Int32Array(lengthA).fill(-1);
  const work = (span: Span, level: number, depth: number): void => {
    const keys = levels[level];
    if (!keys) return;
    const [keyA, keyB] = keys;
    let { a, aEnd, b, bEnd } = span;
    while (a < aEnd && b < bEnd && keyA(a) === keyB(b)) partners[a++] = b++;
    while (a < aEnd && b < bEnd && keyA(aEnd - 1) === keyB(bEnd - 1)) partners[--aEnd] = --bEnd;
    if (a === aEnd || b === bEnd) return;
    const found = depth < MAX_DEPTH ? anchors({ a, aEnd, b, bEnd }, keys) : [];
    if (found.length === 0) return work({ a, aEnd, b, bEnd }, level + 1, 0);
    for (const [atA, atB] of [...found, [aEnd, bEnd] as const]) {
      if (atA > a && atB > b) work({ a, aEnd: atA, b, bEnd: atB }, level, depth + 1);
      if (atA < aEnd) partners[atA] = atB;
      [a, b] = [atA + 1, atB + 1];
    }
  };
  work({ a: 0, aEnd: lengthA, b: 0, bEnd: lengthB }, 0, 0);
  return partners;
}

/** Both sequences in order: pairs, and with one side absent what has no partner. */
export function* aligned(
  partners: Int32Array,
  lengthB: number,
): Generator<[a: number | undefined, b: number | undefined]> {
  let next = 0;
  for (let a = 0; a < partners.length; a++) {
    const b = partners[a] as number;
    while (next < b) yield [undefined, next++];
    yield [a, b < 0 ? undefined : next++];
  }
  while (next < lengthB) yield [undefined, next++];
}
