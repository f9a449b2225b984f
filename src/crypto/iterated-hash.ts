import { grouped } from "../core/text";
import type { Job } from "../core/util";
import type { HashName } from "./algorithms/hashes";
import { counterValue, type Counter } from "./counter";
import { runHashLoop, type HashLoop } from "./hash-loop";
import type { Recorder } from "./recorder";

/** The maximum of [MS-OFFCRYPTO] 2.3.4.10. Office writes 100,000; a count far above this would take hours. */
export const MAX_SPINS = 10_000_000;

/** The values of a hash loop, by the number of rounds that gave each. */
export type Rounds = ReadonlyMap<number, Uint8Array>;

/** Each count once, in the order that a loop reaches them. */
export const stopsAt = (counts: readonly number[]): number[] => [...new Set(counts)].sort((a, b) => a - b);

/** The rounds that are shown as steps: the first two and the last two. */
export function shownRounds(count: number): number[] {
  return count === 0 ? [0] : stopsAt([1, 2, count - 1, count].filter((round) => round >= 1 && round <= count));
}

export function roundsOf({ stops }: HashLoop, values: readonly Uint8Array[]): Rounds {
  return new Map(values.map((value, index) => [stops[index] as number, value]));
}

/** Records the steps from "h0" to "hn", and gives Hn. `rounds` holds the `shownRounds` of the count. */
export function recordRounds(
  hash: HashName,
  counter: Counter,
  count: number,
  rounds: Rounds,
  trace: Recorder,
): Uint8Array {
  const hn = rounds.get(count) as Uint8Array;
  if (count === 0) return trace.derived("hn", "Hn, after no rounds", hn, "H0", "h0");
  for (const round of shownRounds(count)) {
    const value = rounds.get(round) as Uint8Array;
    if (!trace.keeps(value)) continue;
    const previous = round - 1;
    const iterator = counter.width === 0 ? [] : [`iterator ${grouped(counterValue(counter, previous))}`];
    const parts = [...iterator, `H${previous}${counter.withHexText ? " as hex text" : ""}`];
    const formula = `${hash}(${(counter.swapped ? parts.reverse() : parts).join(" + ")})`;
    const [id, name] = round === count ? ["hn", `H${round}, the last round`] : [`h${round}`, `H${round}`];
    trace.derived(id, name, value, formula, ...(trace.has(`h${previous}`) ? [`h${previous}`] : []));
  }
  return hn;
}

/** Hn = H(iterator + Hn-1) (2.3.4.7, 2.3.4.11). ISO write protection (2.4.2.4) has the counter `{ swapped: true }`. */
export async function iterateHash(
  { hash, start, counter }: Omit<HashLoop, "stops">,
  count: number,
  trace: Recorder,
  job: Job,
): Promise<Uint8Array> {
  const loop = { hash, start, counter, stops: shownRounds(count) };
  return recordRounds(hash, counter, count, roundsOf(loop, await runHashLoop(loop, job)), trace);
}
