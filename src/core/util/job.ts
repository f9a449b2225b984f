import { Cancelled } from "./errors";

export interface Progress {
  readonly label: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

/** How long work runs between pauses, and so the longest that another call waits. */
const SLICE_MS = 10;
/** Each report is a message to the editor, and from there to the webview. */
const REPORT_MS = 100;

/** Lets waiting messages in, without the 4 ms that browsers add to a timer. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Long work: `if (job.due) await job.pause(label, fraction)` in a loop reports progress and lets it be cancelled. */
export class Job {
  private sliceEnd = Date.now() + SLICE_MS;
  private nextReport = 0;
  private cancelled = false;

  /** `onPause` is awaited at each pause, so it can delay the work. */
  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    private readonly onPause?: () => Promise<void> | void,
  ) {}

  /** Whether the work has run long enough that it should pause. */
  get due(): boolean {
    return Date.now() >= this.sliceEnd;
  }

  async pause(label: string, fraction: number): Promise<void> {
    if (Date.now() >= this.nextReport) {
      this.nextReport = Date.now() + REPORT_MS;
      this.onProgress?.({ label, fraction });
    }
    await nextTurn();
    await this.onPause?.();
    if (this.cancelled) throw new Cancelled();
    this.sliceEnd = Date.now() + SLICE_MS;
  }

  cancel(): void {
    this.cancelled = true;
  }
}
