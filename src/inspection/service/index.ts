import { memorySource, overlaps } from "../../core/bytes";
import type { Finding } from "../../core/decode";
import type { Job } from "../../core/util";
import type { EncryptionCalls, FindingCalls, InspectorCalls, InspectorEvents, SearchCalls } from "../../protocol";
import { withRecordedBugs } from "../bugs";
import { catalogue } from "../catalogue";
import { check } from "../check";
import { checkLog, checkOutput } from "../decryptor";
import type { Inspection } from "../inspection";
import { diagnosisView, encryptionView, protectionsAndSignatures } from "../output/encryption-report";
import { markdownReport } from "../output/report";
import { find } from "../search/find";
import { goTo } from "../search/go-to";
import { filterRecords, recordCounts, type Matches } from "../search/record-filter";
import { Jobs } from "./jobs";
import { sectorCalls } from "./sector-calls";
import { paged, structureCalls } from "./structure-calls";
import { addressOf, childOf, rowOf, type Target } from "./tree";

export interface Service {
  readonly calls: InspectorCalls;
  /** Sets the password that protection hashes are checked against, in place of the one that unlocked the file. */
  setProtectionPassword(password: string | undefined): void;
}

/** Keeps the last result of some long work, until its key changes or a lock does. */
function lastResult<T>(inspection: Inspection): (key: string, work: () => Promise<T>) => Promise<T> {
  let last: { key: string; version: number; value: T } | undefined;
  return async (key, work) => {
    const { version } = inspection;
    if (last?.key === key && last.version === version) return last.value;
    const value = await work();
    last = { key, version, value };
    return value;
  };
}

function searchCalls(inspection: Inspection, jobs: Jobs, events: InspectorEvents): SearchCalls {
  const filtered = lastResult<Matches>(inspection);
  return {
    find: (id, query) =>
      jobs.run(id, (job) => find(inspection, query, job, (hits, total) => events.found(id, hits, total))),
    goTo: (id, kind, target, from) => jobs.run(id, (job) => goTo(inspection, kind, target, from, job)),
    recordCounts: (id, path) => jobs.run(id, async (job) => recordCounts(await inspection.stream(path, job), job)),
    filter: (id, path, text, start, count) =>
      jobs.run(id, async (job) => {
        const node = await inspection.stream(path, job);
        const matches = await filtered(`${text}\n${path}`, () => filterRecords(node, text, job));
        const above = addressOf(node);
        return paged(matches.length, start, count, (index) => {
          const address = matches.at(index);
          const target = address.reduce<Target>((parent, step) => childOf(parent, step) as Target, { node });
          return rowOf(target, [...above, ...address]);
        });
      }),
  };
}

function findingCalls(inspection: Inspection, jobs: Jobs): FindingCalls {
  const checked = lastResult<Finding[]>(inspection);
  const findingsOf = async (job: Job): Promise<Finding[]> =>
    withRecordedBugs(inspection, await checked("", () => check(inspection, job)));
  return {
    findings: (id) =>
      jobs.runInBackground(id, async (job) => {
        // The webview calls this while it is still fetching the first screen, which must come first.
        await job.pause("Checking", 0);
        const rules = catalogue();
        return (await findingsOf(job)).map((finding) => ({
          ...finding,
          explanation: rules.get(finding.rule)?.explanation ?? "",
        }));
      }),
    delayFindings: async (ms) => jobs.delayBackground(ms),
    report: (id) => jobs.run(id, async (job) => markdownReport(inspection, await findingsOf(job), job)),
  };
}

function encryptionCalls(inspection: Inspection, jobs: Jobs, password: () => string | undefined): EncryptionCalls {
  return {
    encryption: (id, lock) =>
      jobs.run(id, async (job) => encryptionView(await inspection.lockAt(lock, job), job, { withUnreached: true })),
    diagnose: (id, lock, deep) =>
      jobs.run(id, async (job) => diagnosisView(await inspection.lockAt(lock, job), job, deep)),
    protectionsAndSignatures: (id) => jobs.run(id, (job) => protectionsAndSignatures(inspection, password(), job)),
    checkLog: (id, lock, text, deep = false) =>
      jobs.run(id, async (job) => checkLog(await inspection.lockAt(lock, job), text, deep, job)),
    checkOutput: (id, lock, output, deep = false) =>
      jobs.run(id, async (job) => checkOutput(await inspection.lockAt(lock, job), memorySource(output), deep, job)),
    async blockAt(path, offset) {
      const stream = await inspection.stream(path);
      const encrypted = overlaps(stream.lock?.encryptedRanges(stream, offset, 1) ?? [], offset, 1);
      return encrypted ? stream.enclosingLock?.key?.blockAt(stream, offset) : undefined;
    },
  };
}

/** Answers the webview's calls about one open file. */
export function createService(
  inspection: Inspection,
  events: InspectorEvents,
  jobs: Jobs = new Jobs(events.progress),
): Service {
  let protectionPassword: string | undefined;
  const calls: InspectorCalls = {
    ...structureCalls(inspection),
    ...searchCalls(inspection, jobs, events),
    ...findingCalls(inspection, jobs),
    ...encryptionCalls(inspection, jobs, () => protectionPassword ?? inspection.password),
    ...sectorCalls(inspection),
    cancel: async (id) => jobs.cancel(id),
  };
  for (const [name, call] of Object.entries(calls)) {
    Object.assign(calls, { [name]: (...args: unknown[]) => jobs.inForeground(() => call(...args)) });
  }
  return { calls, setProtectionPassword: (password) => void (protectionPassword = password) };
}
