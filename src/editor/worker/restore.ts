import { Cancelled, UserError, type Job } from "../../core/util";
import type { Inspection } from "../../inspection/inspection";
import type { Secret } from "./calls";

async function give(inspection: Inspection, { lock, credential, asWritten }: Secret, job: Job): Promise<void> {
  await inspection.node(lock, job);
  const state = inspection.lockAt(lock);
  if (credential) await inspection.unlock(state, credential, job);
  if (asWritten) await inspection.changing(() => state.openAsWritten(job));
}

/** Brings a file that has just been read to where the user had the version before it. */
export async function restore(inspection: Inspection, secrets: readonly Secret[], job: Job): Promise<void> {
  if (inspection.refusal) return;
  try {
    await inspection.enter(inspection.file, job);
  } catch (error) {
    // Otherwise the next call would start on the default passwords again, with no way to cancel it.
    if (error instanceof Cancelled && inspection.outerLock) inspection.outerLock.settled = Promise.resolve();
    throw error;
  }
  for (const secret of secrets) {
    await give(inspection, secret, job).catch((error: unknown) => {
      // This version may lack the lock, or be only half written.
      if (error instanceof Cancelled || !(error instanceof UserError)) throw error;
    });
  }
}
