import { signal } from "@preact/signals";
import { host } from "../host";
import { TwoPassTask } from "./two-pass-task";

/** The file chosen in "Check my output". The editor knows where it is, and watches it. */
export class MyOutput {
  readonly name = signal<string | undefined>(undefined);
  readonly check = new TwoPassTask((job, deep) => host.checkChosenOutput(job, this.lock, deep));

  constructor(private readonly lock: string) {}

  async choose(): Promise<void> {
    const name = await host.chooseOutput(this.lock);
    if (name === undefined) return;
    this.name.value = name;
    this.check.reset();
    this.check.start();
  }

  /** For another version of either file. */
  refresh(): void {
    if (this.name.peek() !== undefined) this.check.start();
  }

  stop(): Promise<void> {
    this.name.value = undefined;
    this.check.reset();
    return host.forgetOutput(this.lock);
  }
}
