import { overlaps } from "../../core/bytes";
import type { Finding } from "../../core/decode";
import { Job } from "../../core/util";
import type {
  EncryptionCalls,
  FindingCalls,
  InspectorCalls,
  InspectorEvents,
  JobId,
  SearchCalls,
} from "../../protocol";
import { withNotedBugs } from "../bugs";
import { catalogue } from "../catalogue";
import { check } from "../check";
import type { Inspection } from "../inspection";
import type { LockState } from "../lock-state";
import { diagnosisView, encryptionView, matchValue, sealsView } from "../output/encryption-report";
import { markdownReport } from "../output/report";
import { find } from "../search/find";
import { goTo } from "../search/go-to";
import { filterRecords, recordCounts, type Matches } from "../search/record-filter";
import { Precedence } from "./precedence";
import { sectorCalls } from "./sector-calls";
import { paged, structureCalls } from "./structure-calls";
import { addressOf, childOf, rowOf, type Target } from "./tree";

/** Runs long work under an id that `cancel` can name. */
export type RunJob = <T>(id: JobId, work: (job: Job) => Promise<T>) => Promise<T>;

export interface Service {
  readonly calls: InspectorCalls;
  readonly run: RunJob;
  /** Sets the password that `seals` checks protection hashes against, in place of the one that unlocked the file. */
  checkProtection(password: string | undefined): void;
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

function searchCalls(inspection: Inspection, run: RunJob, events: InspectorEvents): SearchCalls {
  const filtered = lastResult<Matches>(inspection);
  return {
    find: (id, query) => run(id, (job) => find(inspection, query, job, (hits, total) => events.found(id, hits, total))),
    goTo: (id, kind, target, from) => run(id, (job) => goTo(inspection, kind, target, from, job)),
    recordCounts: (id, path) => run(id, async (job) => recordCounts(await inspection.stream(path, job), job)),
    filter: (id, path, text, start, count) =>
      run(id, async (job) => {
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

function findingCalls(
  inspection: Inspection,
  run: RunJob,
  runInBackground: RunJob,
  precedence: Precedence,
): FindingCalls {
  const checked = lastResult<Finding[]>(inspection);
  const findingsOf = async (job: Job): Promise<Finding[]> =>
    withNotedBugs(inspection, await checked("", () => check(inspection, job)));
  return {
    findings: (id) =>
      runInBackground(id, async (job) => {
        // It is asked for as the first screen is still being fetched.
        await job.pause("Checking", 0);
        const rules = catalogue();
        return (await findingsOf(job)).map((finding) => ({
          ...finding,
          explanation: rules.get(finding.rule)?.explanation ?? "",
        }));
      }),
    holdBack: async (ms) => precedence.claim(ms),
    report: (id) => run(id, async (job) => markdownReport(inspection, await findingsOf(job), job)),
  };
}

function encryptionCalls(inspection: Inspection, run: RunJob, password: () => string | undefined): EncryptionCalls {
  const stateAt = async (path: string, job: Job): Promise<LockState | undefined> => {
    await inspection.node(path, job);
    return inspection.locks.find((state) => state.path === path);
  };
  return {
    encryption: (id, lock) => run(id, async (job) => encryptionView(await stateAt(lock, job), job)),
    diagnose: (id, lock) =>
      run(id, async (job) => {
        const state = await stateAt(lock, job);
        return state && diagnosisView(state, job);
      }),
    seals: (id) => run(id, (job) => sealsView(inspection, password(), job)),
    compareValue: (id, lock, text) =>
      run(id, async (job) => matchValue((await encryptionView(await stateAt(lock, job), job)).steps, text)),
    async blockAt(path, offset) {
      const stream = await inspection.stream(path);
      const encrypted = overlaps(stream.lock?.encryptedRanges(stream, offset, 1) ?? [], offset, 1);
      return encrypted ? stream.enclosingLock?.key?.blockAt(stream, offset) : undefined;
    },
  };
}

/** The same calls, each of which holds background work back. */
function foremost<Calls extends object>(calls: Calls, precedence: Precedence): Calls {
  const entries = Object.entries(calls) as [string, (...args: unknown[]) => Promise<unknown>][];
  const claiming = entries.map(([name, call]) => [
    name,
    (...args: unknown[]) => {
      precedence.claim();
      return call(...args).finally(() => precedence.claim());
    },
  ]);
  return Object.fromEntries(claiming) as Calls;
}

/** Answers the webview's calls about one open file. */
export function createService(inspection: Inspection, events: InspectorEvents): Service {
  const jobs = new Map<JobId, Job>();
  let protectionPassword: string | undefined;
  const precedence = new Precedence();
  const runner =
    (onPause: () => Promise<void> | void): RunJob =>
    async (id, work) => {
      const job = new Job((progress) => events.progress(id, progress), onPause);
      jobs.set(id, job);
      try {
        return await work(job);
      } finally {
        jobs.delete(id);
      }
    };
  const run = runner(() => precedence.claim());
  const runInBackground = runner(() => precedence.giveWay());
  const calls: InspectorCalls = {
    ...structureCalls(inspection),
    ...searchCalls(inspection, run, events),
    ...findingCalls(inspection, run, runInBackground, precedence),
    ...encryptionCalls(inspection, run, () => protectionPassword ?? inspection.password),
    ...sectorCalls(inspection),
    cancel: async (id) => jobs.get(id)?.cancel(),
  };
  return {
    calls: foremost(calls, precedence),
    run: foremost({ run }, precedence).run,
    checkProtection: (password) => void (protectionPassword = password),
  };
}
