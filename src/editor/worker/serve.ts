import { createBirpc } from "birpc";
import type { ByteSource } from "../../core/bytes";
import { UserError, codeOf, messageOf } from "../../core/util";
import { previewOf } from "../../inspection/bugs";
import { comparisonTexts } from "../../inspection/compare/comparison-texts";
import { Inspection } from "../../inspection/inspection";
import { createService, type Service } from "../../inspection/service";
import { WIRE } from "../../protocol";
import type { FileInput, Port, WorkerCalls, WorkerEvents } from "./calls";
import { Exports } from "./exports";
import { restore } from "./restore";
import { textOf } from "./text";

/** `onFailure` hears of a later read that fails. */
type OpenInput = (input: FileInput, onFailure?: (error: unknown) => void) => ByteSource;

/** Answers the editor's calls, of which `open` is the first. */
export function serve(port: Port, openInput: OpenInput): void {
  let inspection: Inspection;
  let service: Service;
  const exports = new Exports();

  const calls: WorkerCalls = {
    async open(input, protectionPassword) {
      inspection = new Inspection(openInput(input, (error) => events.unreadable(messageOf(error), codeOf(error))));
      service = createService(inspection, events);
      service.checkProtection(protectionPassword);
    },

    restore: (id, secrets) => service.run(id, (job) => restore(inspection, secrets, job)),

    async inspect(name, args) {
      if (!Object.hasOwn(service.calls, name)) throw new UserError(`There is no call named ${name}.`);
      return (service.calls[name] as (...args: unknown[]) => Promise<unknown>)(...args);
    },

    unlock: (id, lock, credential) =>
      service.run(id, async (job) => {
        await inspection.node(lock, job);
        const state = inspection.lockAt(lock);
        return { fits: await inspection.unlock(state, credential, job), open: state.key !== undefined };
      }),

    openAsWritten: (id, lock) =>
      service.run(id, (job) => inspection.changing(() => inspection.lockAt(lock).openAsWritten(job))),

    checkProtection: async (password) => service.checkProtection(password),

    async text(path, formatted) {
      const stream = await inspection.stream(path);
      return previewOf(inspection, stream, () => textOf(stream, formatted));
    },

    comparison: (id, input, secrets) =>
      service.run(id, async (job) => {
        const other = new Inspection(openInput(input));
        await restore(other, secrets, job);
        return comparisonTexts(inspection, other, job);
      }),

    prepareExport: (id, subject) => service.run(id, (job) => exports.prepare(inspection, subject, job)),
    readExport: async (id, offset, length) => exports.read(id, offset, length),
    releaseExport: async (id) => exports.release(id),
  };

  const events = createBirpc<WorkerEvents, WorkerCalls>(calls, {
    ...WIRE,
    ...port,
    eventNames: ["progress", "found", "unreadable"],
  });
}
