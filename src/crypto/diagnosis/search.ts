import { Job } from "../../core/util";

/** The job of one trial. It reports the progress of the whole search, and is cancelled with it. */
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

/** Tries mistakes in order, until `trial` returns a result. */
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
