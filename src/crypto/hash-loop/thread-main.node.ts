// dist/hash-thread.js. Takes loops from the list until there are none left.
import { parentPort, workerData } from "node:worker_threads";
import { Job } from "../../core/util";
import { runHere } from "./loop";
import type { ThreadInput, ThreadResult } from "./threads.node";

async function work({ loops, next }: ThreadInput): Promise<void> {
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const loop = loops[index];
    if (!loop) return;
    parentPort?.postMessage({ index, values: await runHere(loop, new Job()) } satisfies ThreadResult);
  }
}

// Thrown outside the promise, a failure reaches the parent whatever --unhandled-rejections says.
work(workerData as ThreadInput).catch((error: unknown) =>
  setImmediate(() => {
    throw error;
  }),
);
