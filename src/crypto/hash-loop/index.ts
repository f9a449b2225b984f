import type { Job } from "../../core/util";
import { PROGRESS_LABEL, runHere, type HashLoop } from "./loop";

export type { HashLoop };

/** The value after each of `stops` rounds. */
export const runHashLoop = (loop: HashLoop, job: Job): Promise<Uint8Array[]> => runHere(loop, job);

/**
 * The same for many loops, in order. Threads work ahead of the caller until the generator ends, so read it with
 * `for await`, or call its `return`. What no thread can do is done on this one.
 */
export async function* runHashLoops(loops: readonly HashLoop[], job: Job): AsyncGenerator<Uint8Array[]> {
  const threads = (await import("#hash-threads")).startThreads(loops);
  try {
    for (const [index, loop] of loops.entries()) {
      const overall = (fraction: number): number => (index + fraction) / loops.length;
      do {
        if (job.due) await job.pause(PROGRESS_LABEL, overall(0));
      } while (await threads?.isWorkingOn(index));
      yield threads?.take(index) ?? (await runHere(loop, job, overall));
    }
  } finally {
    threads?.stop();
  }
}
