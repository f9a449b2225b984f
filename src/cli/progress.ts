import { escapeText } from "../core/text";
import { Job } from "../core/util";

const PROGRESS_DELAY_MS = 500;
const CLEAR_LINE = "\r\x1b[K";

let showing = false;

export function clearProgress(): void {
  if (showing) process.stderr.write(CLEAR_LINE);
  showing = false;
}

/** A job that shows its progress on a terminal, once it has run long enough to be noticed. */
export function terminalJob(): Job {
  if (!process.stderr.isTTY) return new Job();
  const start = Date.now();
  return new Job(({ label, fraction }) => {
    if (Date.now() - start < PROGRESS_DELAY_MS) return;
    const line = `${escapeText(label)}… ${Math.floor(100 * fraction)}%`;
    process.stderr.write(CLEAR_LINE + line.slice(0, Math.max(20, process.stderr.columns - 1)));
    showing = true;
  });
}

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`ole-inspector: ${escapeText(message)}\n`);
}
