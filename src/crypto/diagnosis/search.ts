import { Job } from "../../core/util";

/** One trial's share of a search: it reports the progress of the whole, and stops when that is cancelled. */
class Share extends Job {
  constructor(
    private readonly whole: Job,
    private readonly index: number,
    private readonly count: number,
  ) {
    super();
  }

  override get due(): boolean {
    return this.whole.due;
  }

  override pause(_label: string, fraction: number): Promise<void> {
    return this.whole.pause("Trying writers' known mistakes", (this.index + fraction) / this.count);
  }
}

/** Tries mistakes in order, until `trial` gives something. */
export async function firstThatFits<Mistake, Result>(
  mistakes: readonly Mistake[],
  job: Job,
  trial: (mistake: Mistake, job: Job) => Promise<Result | undefined> | Result | undefined,
): Promise<{ mistake: Mistake; result: Result } | undefined> {
  for (const [index, mistake] of mistakes.entries()) {
    const share = new Share(job, index, mistakes.length);
    if (share.due) await share.pause("", 0);
    const result = await trial(mistake, share);
    if (result !== undefined) return { mistake, result };
  }
  return undefined;
}
