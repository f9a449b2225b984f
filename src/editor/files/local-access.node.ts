import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { concat } from "../../core/bytes";
import { isSameFile, versionOf } from "../../core/util/local-file.node";
import { saveFile } from "../../inspection/save.node";
import type { FileAccess } from "../platform";
import { poll } from "./poll";

/** Files on the extension host's own disk, which need not fit in memory. */
export const localAccess: FileAccess = {
  input: async (uri) => ({ path: uri.fsPath }),

  readStart: async ({ fsPath }, length) => concat(await createReadStream(fsPath, { end: length - 1 }).toArray()),

  // Polling follows a link, and survives a build that deletes the whole output folder. Change events do neither.
  watch: ({ fsPath }, onChange) => ({
    dispose: poll(() => stat(fsPath, { bigint: true }).then(versionOf, () => "missing"), onChange),
  }),

  write: ({ fsPath }, chunks) => saveFile(fsPath, chunks),

  isSame: (uri, other) => other.scheme === "file" && isSameFile(uri.fsPath, other.fsPath),
};
