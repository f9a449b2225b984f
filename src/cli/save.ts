import { chunks, type ByteSource } from "../core/bytes";
import { UserError, type Job } from "../core/util";
import { isSameFile } from "../core/util/local-file.node";
import { saveFile } from "../inspection/save.node";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function refuseToOverwrite(file: string, target: string): void {
  if (isSameFile(file, target)) {
    throw new UserError("The output is the inspected file, which is never written. Name another.");
  }
}

async function* withProgress(source: ByteSource, job: Job): AsyncGenerator<Uint8Array> {
  let done = 0;
  for (const chunk of chunks(source)) {
    yield chunk;
    done += chunk.length;
    if (job.due) await job.pause("Writing", done / source.length);
  }
}

function removeOnSignal(remove: () => void): () => void {
  const interrupted = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupted);
  return () => SIGNALS.forEach((signal) => process.off(signal, interrupted));
}

export function save(source: ByteSource, target: string, job: Job): Promise<void> {
  return saveFile(target, withProgress(source, job), {
    allowDevice: true,
    blocking: true,
    onTemporary: removeOnSignal,
  });
}
