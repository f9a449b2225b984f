import { closeSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { chunks, type ByteSource } from "../core/bytes";
import { UserError, temporaryName, type Job } from "../core/util";
import { fileError, isSameFile } from "../core/util/local-file.node";
import { deviceAt } from "../core/util/output-target.node";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function refuseToOverwrite(file: string, target: string): void {
  if (isSameFile(file, target)) {
    throw new UserError("The output is the inspected file, which is never written. Name another.");
  }
}

async function writeAndClose(source: ByteSource, handle: number, job: Job): Promise<void> {
  try {
    let done = 0;
    for (const chunk of chunks(source)) {
      writeFileSync(handle, chunk);
      done += chunk.length;
      if (job.due) await job.pause("Writing", done / source.length);
    }
  } finally {
    closeSync(handle);
  }
}

/** Writes beside the target and renames, so that a failure or an interrupt leaves no partial file. */
async function replace(source: ByteSource, target: string, job: Job): Promise<void> {
  const temporary = join(dirname(target), temporaryName());
  const interrupted = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupted);
  try {
    // It may be plaintext, so only its owner can read it. Windows ignores the mode.
    await writeAndClose(source, openSync(temporary, "wx", 0o600), job);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupted);
  }
}

export async function save(source: ByteSource, target: string, job: Job): Promise<void> {
  try {
    const device = deviceAt(target);
    await (device ? writeAndClose(source, openSync(device, "w"), job) : replace(source, target, job));
  } catch (error) {
    throw fileError("write", target, error);
  }
}
