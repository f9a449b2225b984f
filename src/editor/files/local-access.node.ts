import { createReadStream } from "node:fs";
import { rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { concat } from "../../core/bytes";
import { UserError, temporaryName } from "../../core/util";
import { fileError, isSameFile, versionOf } from "../../core/util/local-file.node";
import { deviceAt } from "../../core/util/output-target.node";
import type { FileAccess } from "../platform";
import { poll } from "./poll";

/** Files on the extension host's own disk, which need not fit in memory. */
export const localAccess: FileAccess = {
  input: async (uri) => ({ path: uri.fsPath }),

  readStart: async ({ fsPath }, length) => concat(await createReadStream(fsPath, { end: length - 1 }).toArray()),

  // Polling follows a link, and outlasts a build that deletes the whole output folder. Change events do neither.
  watch: ({ fsPath }, onChange) => ({
    dispose: poll(() => stat(fsPath, { bigint: true }).then(versionOf, () => "missing"), onChange),
  }),

  async write({ fsPath }, chunks) {
    const temporary = join(dirname(fsPath), temporaryName());
    try {
      if (deviceAt(fsPath)) throw new UserError(`Cannot write ${fsPath}: it is not an ordinary file.`);
      // It may be plaintext, so only its owner can read it. Windows ignores the mode.
      await writeFile(temporary, chunks, { flag: "wx", mode: 0o600 });
      await rename(temporary, fsPath);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => undefined);
      throw fileError("write", fsPath, error);
    }
  },

  isSame: (uri, other) => other.scheme === "file" && isSameFile(uri.fsPath, other.fsPath),
};
