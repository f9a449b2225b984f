import { computed, effect } from "@preact/signals";
import type { FindingView } from "../../src/protocol";
import { host } from "../host";
import { FindingMarks } from "../model/finding-marks";
import { lookForLocks } from "./file";
import { Task } from "./task";
import { scrolledAt } from "./view";

export const findings = new Task<readonly FindingView[]>();
export const findingMarks = computed(() => new FindingMarks(findings.result.value ?? []));

export async function checkFile(): Promise<void> {
  await findings.start((job) => host.findings(job));
  if (findings.status.peek() === "done") await lookForLocks();
}

const DELAY_MS = 500;
let nextDelay = 0;

// Checking takes a whole core, which a small machine needs for drawing while a view scrolls.
effect(() => {
  const now = scrolledAt.value;
  if (findings.status.peek() !== "running" || now < nextDelay) return;
  nextDelay = now + DELAY_MS / 2;
  // A worker that has ended has no work to delay.
  host.delayFindings(DELAY_MS).catch(() => undefined);
});
