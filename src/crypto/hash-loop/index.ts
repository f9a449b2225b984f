import type { Job } from "../../core/util";
import { loadHash, type HashName } from "../algorithms/hashes";
import { counterBytes, counterValue, type Counter } from "../counter";

export interface HashLoop {
  readonly hash: HashName;
  readonly start: Uint8Array;
  readonly counter: Counter;
  /** Numbers of rounds, ascending. 0 gives `start`. */
  readonly stops: readonly number[];
}

/** The value after each of `stops` rounds. */
export async function runHashLoop({ hash, start, counter, stops }: HashLoop, job: Job): Promise<Uint8Array[]> {
  const { digest } = await loadHash(hash);
  const values: Uint8Array[] = [];
  let [value, done] = [start, 0];
  for (const stop of stops) {
    for (; done < stop; done++) {
      const number = counterBytes(counter, counterValue(counter, done));
      value = counter.swapped ? digest(value, number) : digest(number, value);
      if (done % 4096 === 0 && job.due) await job.pause("Deriving the key", done / (stops.at(-1) ?? stop));
    }
    values.push(value);
  }
  return values;
}

/** The same for many loops, in order. */
export async function* runHashLoops(loops: readonly HashLoop[], job: Job): AsyncGenerator<Uint8Array[]> {
  for (const loop of loops) yield await runHashLoop(loop, job);
}
