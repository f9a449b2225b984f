import { createBirpc, type BirpcReturn } from "birpc";
import { Cancelled, UserError } from "../core/util";
import { RPC_OPTIONS, type InspectorCalls, type InspectorEvents, type JobId, type Progress } from "../protocol";
import type { Platform, RunningWorker } from "./platform";
import type { WorkerCalls, WorkerEvents } from "./worker/calls";

/** How the user follows a job of the editor's own, and stops it. */
export interface Monitor {
  readonly signal: AbortSignal;
  report(progress: Progress): void;
}

/** The editor's end of one worker. Stopping it frees all that it holds: the keys and the plaintext. */
export class Connection {
  readonly calls: BirpcReturn<WorkerCalls, WorkerEvents>;
  private readonly worker: RunningWorker;
  private readonly monitors = new Map<JobId, Monitor>();
  private jobs = 0;
  private ended: UserError | undefined;

  constructor(platform: Platform, events: InspectorEvents, onFailure: (error: UserError) => void) {
    const fail = (error: UserError): void => {
      if (this.ended) return;
      this.stop(error);
      onFailure(error);
    };
    this.worker = platform.startWorker((reason) =>
      fail(new UserError(`The inspection of this file stopped: ${reason.replace(/\.$/, "")}.`)),
    );
    const progress = (job: JobId, now: Progress): void => {
      const monitor = this.monitors.get(job);
      if (monitor) monitor.report(now);
      else events.progress(job, now);
    };
    this.calls = createBirpc<WorkerCalls, WorkerEvents>(
      { ...events, progress, unreadable: (message, code) => fail(new UserError(message, code)) },
      {
        ...RPC_OPTIONS,
        on: this.worker.on,
        post: (message) => {
          if (this.ended) throw this.ended;
          this.worker.post(message);
        },
      },
    );
  }

  inspect<Name extends keyof InspectorCalls>(
    name: Name,
    ...args: Parameters<InspectorCalls[Name]>
  ): ReturnType<InspectorCalls[Name]> {
    return this.calls.inspect(name, args) as ReturnType<InspectorCalls[Name]>;
  }

  async run<T>(monitor: Monitor, work: (job: JobId) => Promise<T>): Promise<T> {
    if (monitor.signal.aborted) throw new Cancelled();
    const job = `editor ${++this.jobs}`;
    // A worker that has ended has nothing left to cancel.
    const cancel = (): void => void this.calls.cancel(job).catch(() => undefined);
    this.monitors.set(job, monitor);
    monitor.signal.addEventListener("abort", cancel);
    try {
      return await work(job);
    } finally {
      monitor.signal.removeEventListener("abort", cancel);
      this.monitors.delete(job);
    }
  }

  /** Calls under way, and all later ones, fail with `error`. */
  stop(error: UserError = new Cancelled()): void {
    this.ended ??= error;
    this.calls.$rejectPendingCalls(({ reject }) => reject(error));
    this.worker.stop();
  }
}
