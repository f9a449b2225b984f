import { computed, signal } from "@preact/signals";
import type { DiagnosisView, JobId, LockView } from "../../src/protocol";
import { host, onHostEvent } from "../host";
import { attempt, generation, overview } from "./file";
import { checkFile } from "./findings";
import { MyLog } from "./my-log";
import { MyOutput } from "./my-output";
import { currentLock } from "./selection";
import { TwoPassTask } from "./two-pass-task";
import { focusRequest, tab } from "./view";

/** The path of the lock that was picked in the Encryption tab. */
export const pickedLock = signal<string | undefined>(undefined);

export const shownLock = computed(() => {
  const locks = overview.value?.locks ?? [];
  return locks.find(({ path }) => path === pickedLock.value) ?? currentLock.value ?? locks[0];
});

/** What goes on for one lock, also while another tab is shown. */
interface LockChecks {
  readonly diagnosis: TwoPassTask<DiagnosisView | undefined>;
  readonly log: MyLog;
  readonly output: MyOutput;
}

const checksByLock = new Map<string, LockChecks>();

async function diagnose(job: JobId, lock: string, deep: boolean): Promise<DiagnosisView | undefined> {
  const diagnosis = await host.diagnose(job, lock, deep);
  // A deep search changes the file's findings.
  if (deep) void checkFile();
  return diagnosis;
}

export function checksOf(lock: string): LockChecks {
  const checks = checksByLock.get(lock) ?? {
    diagnosis: new TwoPassTask((job, deep) => diagnose(job, lock, deep)),
    log: new MyLog(lock),
    output: new MyOutput(lock),
  };
  checksByLock.set(lock, checks);
  return checks;
}

generation.subscribe(() => {
  for (const { diagnosis, log, output } of checksByLock.values()) {
    diagnosis.reset();
    log.refresh();
    output.refresh();
  }
});

onHostEvent("outputWritten", (lock) => checksByLock.get(lock)?.output.refresh());

onHostEvent("locked", () => {
  for (const { log, output } of checksByLock.values()) {
    log.setText("");
    void attempt(() => output.stop());
  }
});

/** Shows the Encryption tab, and asks for a credential unless the lock is open. Says whether it is open then. */
async function showUnlocked({ path, state, accepts: [kind] }: LockView): Promise<boolean> {
  tab.value = "encryption";
  if (state === "locked" && kind) await host.askCredential(path, kind);
  return (await host.overview()).locks.some((lock) => lock.path === path && lock.state === "unlocked");
}

export async function checkMyOutput(): Promise<void> {
  const lock = shownLock.peek();
  if (!lock) throw new Error("This file is not encrypted.");
  if (lock.refusal) throw new Error(lock.refusal);
  if (!(await showUnlocked(lock))) return;
  await checksOf(lock.path).output.choose();
  focusRequest.value = "output";
}
