import { counted } from "../../core/text";
import { Cancelled, UserError, isCancelled } from "../../core/util";
import type { Connection, Monitor } from "../connection";
import type { InspectedFile } from "../files/inspected-file";
import { nameOf, nearbyFolder } from "../files/uris";
import type { Platform } from "../platform";
import { inform, withProgress, withoutLinks } from "../progress";
import { vscode } from "../vscode";
import type { ExportSubject, PreparedExport } from "../worker/calls";

const CHUNK = 2 << 20;

async function* chunksOf(
  { calls }: Connection,
  { id, length }: PreparedExport,
  monitor: Monitor,
): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < length; offset += CHUNK) {
    monitor.report({ label: "Writing", fraction: offset / length });
    const chunk = await calls.readExport(id, offset, CHUNK).catch((error: unknown) => {
      throw isCancelled(error) ? new UserError("Nothing was saved: the file changed, or was locked or closed.") : error;
    });
    if (monitor.signal.aborted) throw new Cancelled();
    if (chunk.length < Math.min(CHUNK, length - offset)) {
      throw new UserError(`Nothing was saved: only ${counted(offset + chunk.length, "byte")} of it can be read.`);
    }
    yield chunk;
  }
}

/** Asks where, and writes there. */
export async function save(file: InspectedFile, subject: ExportSubject, platform: Platform): Promise<void> {
  const { connection, prepared } = await file.run("Preparing the copy", async (connection, job) => ({
    connection,
    prepared: await connection.calls.prepareExport(job, subject),
  }));
  try {
    const name = prepared.name ?? file.name.replace(/(\.[^.]*)?$/, ".decrypted$1");
    const target = await vscode.window.showSaveDialog({
      defaultUri: vscode.Uri.joinPath(nearbyFolder(file.uri), name),
    });
    if (!target) return;
    const access = platform.access(target);
    if (access.isSame(target, file.uri)) {
      throw new UserError("That is the inspected file, which is never written. Choose another name.");
    }
    await withProgress(`Saving ${nameOf(target)}`, (monitor) =>
      access.write(target, chunksOf(connection, prepared, monitor)),
    );
    const saved = `Saved ${nameOf(target)}, ${counted(prepared.length, "byte")}.`;
    if (prepared.caveat) void vscode.window.showWarningMessage(withoutLinks(`${saved} ${prepared.caveat}`));
    else inform(saved);
  } finally {
    // A worker that has ended holds nothing.
    void connection.calls.releaseExport(prepared.id).catch(() => undefined);
  }
}
