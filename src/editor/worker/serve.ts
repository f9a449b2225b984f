import { createBirpc } from "birpc";
import type { ByteSource } from "../../core/bytes";
import { UserError, codeOf, isCancelled, messageOf, type Job } from "../../core/util";
import { withPreview } from "../../inspection/bugs";
import { comparisonTexts } from "../../inspection/compare/comparison-texts";
import { Inspection } from "../../inspection/inspection";
import type { UnlockRequest } from "../../inspection/lock-state";
import { createService, type Service } from "../../inspection/service";
import { Jobs } from "../../inspection/service/jobs";
import { RPC_OPTIONS } from "../../protocol";
import type { FileInput, Port, WorkerCalls, WorkerEvents } from "./calls";
import { Exports } from "./exports";
import { textOf } from "./text";

/** `onFailure` is called when a later read fails. */
type OpenInput = (input: FileInput, onFailure?: (error: unknown) => void) => ByteSource;

async function restore(inspection: Inspection, requests: readonly UnlockRequest[], job: Job): Promise<void> {
  for (const request of requests) {
    await inspection.unlock(request, job).catch((error: unknown) => {
      // This version of the file may lack the lock, or be only half written.
      if (isCancelled(error) || !(error instanceof UserError)) throw error;
    });
  }
}

/** Answers the editor's calls, of which `open` is the first. */
export function serve(port: Port, openInput: OpenInput): void {
  let inspection: Inspection;
  let service: Service;
  const exports = new Exports();
  const jobs = new Jobs((id, progress) => events.progress(id, progress));

  const calls: WorkerCalls = {
    async open(id, input, protectionPassword) {
      const source = openInput(input, (error) => events.unreadable(messageOf(error), codeOf(error)));
      try {
        inspection = await jobs.run(id, (job) => Inspection.open(source, { job }));
      } catch (error) {
        if (!isCancelled(error)) throw error;
        inspection = await Inspection.open(source, { skipDefaultPasswords: true });
      }
      service = createService(inspection, events, jobs);
      service.setProtectionPassword(protectionPassword);
    },

    restore: (id, requests) => jobs.run(id, (job) => restore(inspection, requests, job)),
    cancel: async (id) => jobs.cancel(id),

    async inspect(name, args) {
      if (!Object.hasOwn(service.calls, name)) throw new UserError(`There is no call named ${name}.`);
      return (service.calls[name] as (...args: unknown[]) => Promise<unknown>)(...args);
    },

    unlock: (id, request) =>
      jobs.run(id, async (job) => ({
        succeeded: await inspection.unlock(request, job),
        isUnlocked: (await inspection.lockAt(request.path ?? "", job))?.key !== undefined,
      })),

    setProtectionPassword: async (password) => service.setProtectionPassword(password),

    async text(path, formatted) {
      const stream = await inspection.stream(path);
      return withPreview(inspection, stream, () => textOf(stream, formatted));
    },

    comparison: (id, input, requests) =>
      jobs.run(id, async (job) => {
        const other = await Inspection.open(openInput(input), { job });
        await restore(other, requests, job);
        return comparisonTexts(inspection, other, job);
      }),

    async checkOutput(id, lock, output, deep) {
      const source = openInput(output);
      return service.calls.checkOutput(id, lock, source.read(0, source.length), deep);
    },

    prepareExport: (id, subject) => jobs.run(id, (job) => exports.prepare(inspection, subject, job)),
    readExport: async (id, offset, length) => exports.read(id, offset, length),
    releaseExport: async (id) => exports.release(id),
  };

  const events = createBirpc<WorkerEvents, WorkerCalls>(calls, {
    ...RPC_OPTIONS,
    ...port,
    eventNames: ["progress", "found", "unreadable"],
  });
}
