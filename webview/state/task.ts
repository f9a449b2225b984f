import { signal } from "@preact/signals";
import { isCancelled } from "../../src/core/util/errors";
import type { JobId, Progress } from "../../src/protocol";
import { host, onHostEvent } from "../host";
import { failureText } from "../model/text";

/** Two editors on one file share a worker. */
const EDITOR_ID = Math.random().toString(36).slice(2);
let jobsStarted = 0;

export function newJob(): JobId {
  return `${EDITOR_ID}-${++jobsStarted}`;
}

const watchers = new Map<JobId, (progress: Progress) => void>();
onHostEvent("progress", (job, progress) => watchers.get(job)?.(progress));

/** Long work that shows its progress and can be cancelled. Starting it again cancels the run before. */
export class Task<T> {
  readonly status = signal<"idle" | "running" | "done" | "failed" | "cancelled">("idle");
  readonly result = signal<T | undefined>(undefined);
  readonly progress = signal<Progress | undefined>(undefined);
  readonly failure = signal("");
  job: JobId | undefined;
  private work: ((job: JobId) => Promise<T>) | undefined;

  readonly restart = (): void => void (this.work && this.start(this.work));

  async start(work: (job: JobId) => Promise<T>): Promise<void> {
    this.cancel();
    const job = newJob();
    this.job = job;
    this.work = work;
    this.status.value = "running";
    this.progress.value = undefined;
    watchers.set(job, (progress) => (this.progress.value = progress));
    try {
      const result = await work(job);
      if (this.job !== job) return;
      this.result.value = result;
      this.status.value = "done";
    } catch (error) {
      if (this.job !== job) return;
      this.result.value = undefined;
      this.failure.value = failureText(error);
      this.status.value = isCancelled(error) ? "cancelled" : "failed";
    } finally {
      watchers.delete(job);
      if (this.job === job) this.job = undefined;
    }
  }

  cancel(): void {
    if (!this.job) return;
    watchers.delete(this.job);
    // A worker that is gone has nothing left to cancel.
    host.cancel(this.job).catch(() => undefined);
    this.job = undefined;
    this.status.value = "cancelled";
  }

  reset(): void {
    this.cancel();
    this.result.value = undefined;
    this.status.value = "idle";
  }
}
