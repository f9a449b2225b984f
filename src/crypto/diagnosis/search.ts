import { Job } from "../../core/util";

/** One trial's share of a search: it reports the progress of the whole, and stops when that is cancelled. */
class TrialJob extends Job {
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
export async function findMistake<Mistake, Result>(
  mistakes: readonly Mistake[],
  job: Job,
  trial: (mistake: Mistake, job: Job) => Promise<Result | undefined> | Result | undefined,
): Promise<{ mistake: Mistake; result: Result } | undefined> {
  for (const [index, mistake] of mistakes.entries()) {
    const trialJob = new TrialJob(job, index, mistakes.length);
    if (trialJob.due) await trialJob.pause("", 0);
    const result = await trial(mistake, trialJob);
    if (result !== undefined) return { mistake, result };
  }
  return undefined;
}
