import type { InspectedFile } from "../files/inspected-file";
import type { Platform } from "../platform";
import { showFailure } from "../progress";
import type { Actions } from "../provider";
import { vscode } from "../vscode";
import type { ExportSubject } from "../worker/calls";
import { askProtectionPassword } from "./protection";
import { save } from "./save";
import type { TextTabs } from "./text-tabs";
import { askCredential, askPassword, wantsPassword } from "./unlock";

/** Actions with a dialog show their own errors, because the webview clears its notices when the file changes. */
export function actionsOn(file: InspectedFile, platform: Platform, tabs: TextTabs): Actions {
  const saveCopy = (subject: ExportSubject): Promise<void> => save(file, subject, platform).catch(showFailure);
  return {
    askCredential: async (lock, kind) => void (await askCredential(file, lock, kind).catch(showFailure)),
    openAsWritten: (lock) => file.openAsWritten(lock),
    lock: async () => file.lock(),
    askProtectionPassword: () => askProtectionPassword(file).catch(showFailure),
    copy: async (text) => vscode.env.clipboard.writeText(text),
    saveStream: (path, stored) => saveCopy({ kind: "stream", path, stored }),
    saveStorage: (path) => saveCopy({ kind: "storage", path }),
    async saveDecrypted() {
      if ((await wantsPassword(file)) && !(await askPassword(file, ""))) return;
      await saveCopy({ kind: "decrypted" });
    },
    openAsText: (path, formatted) => tabs.showStream(file, path, formatted),
    reopenWith: async () => void (await vscode.commands.executeCommand("workbench.action.reopenWithEditor")),
    retry: async () => file.reload(),
  };
}
