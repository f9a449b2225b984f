import type { ByteSource } from "../../core/bytes";
import { UserError, type Job } from "../../core/util";
import { decryptedCopy, safeFileName, storageCopy } from "../../inspection/export";
import type { Inspection } from "../../inspection/inspection";
import { failedChecks } from "../../inspection/lock-state";
import type { StreamNode } from "../../inspection/nodes";
import type { ExportSubject, PreparedExport } from "./calls";

type Export = Pick<PreparedExport, "name" | "caveat"> & { readonly source: ByteSource };

function streamExport(stream: StreamNode, stored: boolean): Export {
  const name = safeFileName(stream.name);
  if (stream.locked) {
    return { source: stream.stored, name: `${name}.stored.bin`, caveat: "It is locked, so it is saved as stored." };
  }
  if (stored) return { source: stream.stored, name: `${name}.stored.bin` };
  return { source: stream.payload, name: /\.\w+$/.test(name) ? name : `${name}.bin` };
}

async function decryptedExport(inspection: Inspection, job: Job): Promise<Export> {
  const source = await decryptedCopy(inspection);
  const failed = failedChecks(await inspection.outerLock?.verify(job));
  if (failed.length === 0) return { source };
  return { source, caveat: `These checks failed: ${failed.join(", ")}. The Findings tab gives the cause.` };
}

async function exportOf(inspection: Inspection, subject: ExportSubject, job: Job): Promise<Export> {
  if (subject.kind === "decrypted") return decryptedExport(inspection, job);
  if (subject.kind === "stream") return streamExport(await inspection.stream(subject.path, job), subject.stored);
  const { name } = await inspection.node(subject.path, job);
  return { source: await storageCopy(inspection, subject.path, job), name: `${safeFileName(name)}.cfb` };
}

/** Copies that the editor fetches a piece at a time, so that a large one never stalls the extension host. */
export class Exports {
  private readonly sources = new Map<number, ByteSource>();
  private count = 0;

  async prepare(inspection: Inspection, subject: ExportSubject, job: Job): Promise<PreparedExport> {
    const { source, ...facts } = await exportOf(inspection, subject, job);
    this.sources.set(++this.count, source);
    return { ...facts, id: this.count, length: source.length };
  }

  read(id: number, offset: number, length: number): Uint8Array {
    const source = this.sources.get(id);
    if (!source) throw new UserError("That export has ended.");
    // A copy, because posting a view would send its whole buffer.
    return new Uint8Array(source.read(offset, length));
  }

  release(id: number): void {
    this.sources.delete(id);
  }
}
