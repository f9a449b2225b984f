import { signal } from "@preact/signals";
import { host } from "../host";
import { TwoPassTask } from "./two-pass-task";

const TYPING_PAUSE_MS = 300;

/** What the user has pasted into "Check my log". It holds keys, so it is kept in memory only. */
export class MyLog {
  readonly text = signal("");
  readonly check = new TwoPassTask((job, deep) => host.checkLog(job, this.lock, this.text.peek(), deep));
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly lock: string) {}

  readonly setText = (text: string): void => {
    this.text.value = text;
    clearTimeout(this.timer);
    if (text.trim()) this.timer = setTimeout(this.check.start, TYPING_PAUSE_MS);
    else this.check.reset();
  };

  /** For another version of the file, or another password. */
  refresh(): void {
    this.check.reset();
    this.setText(this.text.peek());
  }
}
