import { computed } from "@preact/signals";
import type { JobId } from "../../src/protocol";
import { Task } from "./task";

/** A search for a mistake: the usual pass, and a deep one on request. Cancelling the deep one keeps the usual result. */
export class TwoPassTask<T> {
  readonly usual = new Task<T>();
  readonly deep = new Task<T>();
  /** The last result stays while the next is worked out, but not once that is cancelled. */
  readonly result = computed(() =>
    this.usual.status.value === "cancelled" ? undefined : (this.deep.result.value ?? this.usual.result.value),
  );

  constructor(private readonly work: (job: JobId, deep: boolean) => Promise<T>) {}

  readonly start = (): void => {
    this.deep.reset();
    void this.usual.start((job) => this.work(job, false));
  };

  readonly searchDeeper = (): void => void this.deep.start((job) => this.work(job, true));

  reset(): void {
    this.deep.reset();
    this.usual.reset();
  }
}
