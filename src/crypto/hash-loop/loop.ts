import type { Job } from "../../core/util";
import type { HashName } from "../algorithms/hashes";
import type { Counter } from "../counter";

/** Round i hashes the counter for i with the value before it. */
export interface HashLoop {
  readonly hash: HashName;
  /** Of any length. */
  readonly start: Uint8Array;
  readonly counter: Counter;
  /** Numbers of rounds, ascending. 0 gives `start`. */
  readonly stops: readonly number[];
}

export const PROGRESS_LABEL = "Deriving the key";
/** Short, because V8 changes to optimised WebAssembly only between calls. */
const ROUNDS_PER_TURN = 2048;

export const roundsIn = ({ stops }: HashLoop): number => stops.at(-1) ?? 0;

/** Runs a loop on this thread. `overall` turns the fraction done of this loop into that of the job. */
export async function runHere(
  loop: HashLoop,
  job: Job,
  overall: (fraction: number) => number = (fraction) => fraction,
): Promise<Uint8Array[]> {
  const run = await (await import("./rounds")).roundsOf(loop.hash, loop.counter, loop.start.length);
  const values: Uint8Array[] = [];
  let [value, done] = [loop.start, 0];
  for (const stop of loop.stops) {
    while (done < stop) {
      const next = Math.min(done + ROUNDS_PER_TURN, stop);
      value = run(value, done, next);
      done = next;
      if (job.due) await job.pause(PROGRESS_LABEL, overall(done / roundsIn(loop)));
    }
    values.push(value);
  }
  return values;
}
