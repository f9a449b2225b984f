// Stands in for threads.ts in the bundles for Node, which have dist/hash-thread.js beside them.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { roundsIn, type HashLoop } from "./loop";
import type { Threads } from "./threads";

export interface ThreadInput {
  readonly loops: readonly HashLoop[];
  /** The index of the first loop that no thread has taken. It is shared, so threads never wait for a busy caller. */
  readonly next: Int32Array;
}

export interface ThreadResult {
  readonly index: number;
  readonly values: Uint8Array[];
}

/** Starting a thread takes about as long as this many rounds of SHA-512. */
const ROUNDS_PER_THREAD = 250_000;
/** The longest that a cancelled job goes unnoticed. */
const WAIT_MS = 20;

class WorkerThreads implements Threads {
  private readonly workers: Worker[] = [];
  private readonly results = new Map<number, Uint8Array[]>();
  private isStopped = false;
  private wake?: () => void;

  add(workerData: ThreadInput): void {
    const worker = new Worker(require.resolve("./hash-thread.js"), { workerData });
    this.workers.push(worker);
    worker.on("error", () => this.stop());
    worker.on("message", ({ index, values }: ThreadResult) => {
      if (!this.isStopped) this.results.set(index, values);
      this.wake?.();
    });
    // Only the timer of a caller who waits keeps the process alive.
    worker.unref();
  }

  async isWorkingOn(index: number): Promise<boolean> {
    if (this.isStopped || this.results.has(index)) return false;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), WAIT_MS)));
    clearTimeout(timer);
    return true;
  }

  take(index: number): Uint8Array[] | undefined {
    const values = this.results.get(index);
    this.results.delete(index);
    return values;
  }

  stop(): void {
    this.isStopped = true;
    for (const worker of this.workers.splice(0)) void worker.terminate();
  }
}

/** Undefined if threads would be no faster, or cannot be started. */
export function startThreads(loops: readonly HashLoop[]): Threads | undefined {
  const rounds = loops.reduce((sum, loop) => sum + roundsIn(loop), 0);
  const count = Math.min(availableParallelism(), loops.length, Math.floor(rounds / ROUNDS_PER_THREAD));
  if (count < 2) return undefined;
  const threads = new WorkerThreads();
  try {
    const input: ThreadInput = {
      // A view would take the whole of its buffer along.
      loops: loops.map(({ hash, start, counter, stops }) => ({ hash, start: Uint8Array.from(start), counter, stops })),
      next: new Int32Array(new SharedArrayBuffer(4)),
    };
    for (let started = 0; started < count; started++) threads.add(input);
    return threads;
  } catch {
    threads.stop();
    return undefined;
  }
}
