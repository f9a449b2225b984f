// Bundled and run by hash-threads.test.ts. Prints what a caller of runHashLoops saw.
import os from "node:os";
import { Worker, isMainThread, workerData } from "node:worker_threads";
import { toHex } from "../../../src/core/bytes";
import { Job, isCancelled } from "../../../src/core/util";
import { runHashLoops, type HashLoop } from "../../../src/crypto/hash-loop";

export interface Order {
  readonly loops: readonly (Omit<HashLoop, "start"> & { start: number[] })[];
  readonly cores: number;
  /** What the caller does after the first result. */
  readonly then?: "break" | "cancel" | "abandon";
  readonly inWorker?: boolean;
}

export interface Seen {
  readonly values: string[][];
  readonly cancelled: boolean;
  readonly started: number;
  /** Threads that had not ended when the caller was done. */
  readonly running: number;
}

async function run({ loops, cores, then }: Order): Promise<Seen> {
  os.availableParallelism = () => cores;
  const exits: Promise<unknown>[] = [];
  let [running, cancelled] = [0, false];
  process.on("worker", (worker) => {
    running++;
    exits.push(new Promise((resolve) => worker.on("exit", () => resolve(running--))));
  });
  const job = new Job();
  const values: string[][] = [];
  const results = runHashLoops(
    loops.map((loop) => ({ ...loop, start: Uint8Array.from(loop.start) })),
    job,
  );
  if (then === "abandon") values.push((await results.next()).value.map(toHex));
  else {
    try {
      for await (const result of results) {
        values.push(result.map(toHex));
        if (then === "break") break;
        if (then === "cancel") job.cancel();
      }
    } catch (error) {
      if (!(cancelled = isCancelled(error))) throw error;
    }
    const deadline = setTimeout(() => process.exit(1), 20_000);
    await Promise.all(exits);
    clearTimeout(deadline);
  }
  return { values, cancelled, started: exits.length, running };
}

const order: Order = isMainThread ? JSON.parse(process.argv[2]!) : workerData;
if (order.inWorker && isMainThread) new Worker(__filename, { workerData: order });
else void run(order).then((seen) => console.log(JSON.stringify(seen)));
