import { decryptedCopy } from "../../inspection/export";
import { failedChecks } from "../../inspection/lock-state";
import { Exit, type ExitCode } from "../exit";
import { lockedError, open, type Context } from "../open";
import { warn } from "../progress";
import { refuseToOverwrite, save } from "../save";

export async function decrypt(file: string, target: string, context: Context): Promise<ExitCode> {
  const { job } = context;
  const inspection = await open(file, context);
  refuseToOverwrite(file, target);
  const state = inspection.outerLock;
  if (state && !state.key) throw lockedError(state, context);
  await save(state ? await decryptedCopy(inspection) : inspection.file.stored, target, job);
  if (!state) warn("This file is not encrypted, so the copy is the same as the file.");
  const failed = failedChecks(await state?.key?.verify(job, "quick"));
  if (failed.length > 0) {
    warn(`The copy is written, but these checks failed: ${failed.join(", ")}. "check" gives the cause.`);
  }
  return Exit.done;
}
