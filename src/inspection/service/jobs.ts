import { Job } from "../../core/util";
import type { InspectorEvents, JobId } from "../../protocol";

/** Longer than the round trip between the calls that one click leads to. */
const IDLE_MS = 150;

type Work<T> = (job: Job) => Promise<T>;

/**
 * Runs long work under ids that `cancel` can name, and pauses background work for foreground work. The pause goes by the
 * clock, not by the calls under way: one of those may be waiting for a key that the background work is deriving.
 */
export class Jobs {
  private readonly running = new Map<JobId, Job>();
  private idleFrom = 0;

  constructor(private readonly onProgress: InspectorEvents["progress"]) {}

  delayBackground(ms: number = IDLE_MS): void {
    this.idleFrom = Math.max(this.idleFrom, performance.now() + ms);
  }

  /** Runs a call that the user is waiting for. */
  inForeground<T>(call: () => Promise<T>): Promise<T> {
    this.delayBackground();
    return call().finally(() => this.delayBackground());
  }

  run<T>(id: JobId, work: Work<T>): Promise<T> {
    return this.inForeground(() => this.start(id, work, () => this.delayBackground()));
  }

  runInBackground<T>(id: JobId, work: Work<T>): Promise<T> {
    return this.start(id, work, async () => {
      while (performance.now() < this.idleFrom) {
        await new Promise((resolve) => setTimeout(resolve, this.idleFrom - performance.now()));
      }
    });
  }

  cancel(id: JobId): void {
    this.running.get(id)?.cancel();
  }

  private async start<T>(id: JobId, work: Work<T>, onPause: () => Promise<void> | void): Promise<T> {
    const job = new Job((progress) => this.onProgress(id, progress), onPause);
    this.running.set(id, job);
    return work(job).finally(() => this.running.delete(id));
  }
}
