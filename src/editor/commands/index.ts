import { UserError } from "../../core/util";
import { ANY_FILE_VIEW_TYPE, VIEW_TYPE, WEBVIEW_COMMANDS } from "../../protocol";
import type { OpenFiles } from "../files/open-files";
import { isTextFile } from "../files/text-files";
import { chooseFile } from "../files/uris";
import type { Platform } from "../platform";
import { showFailure } from "../progress";
import type { Editor, Provider } from "../provider";
import { vscode } from "../vscode";
import { compare } from "./compare";
import type { TextTabs } from "./text-tabs";
import { chooseLock, unlockAny } from "./unlock";

/** A menu passes the file that was clicked, and the Explorer all that are selected too. */
type Command = (clicked?: vscode.Uri, selected?: vscode.Uri[]) => unknown;

async function open(platform: Platform, given?: vscode.Uri): Promise<void> {
  const uri = given ?? (await chooseFile("Choose a file to inspect"));
  if (!uri) return;
  // The default view type would hand a text file on, and the user has asked for the inspector.
  const viewType = (await isTextFile(uri, platform)) ? ANY_FILE_VIEW_TYPE : VIEW_TYPE;
  await vscode.commands.executeCommand("vscode.openWith", uri, viewType, { preview: false });
}

async function openAsWritten({ file }: Editor): Promise<void> {
  const lock = await chooseLock((await file.overview()).locks);
  if (lock !== undefined) await file.openAsWritten(lock);
}

export function registerCommands(
  provider: Provider,
  files: OpenFiles,
  tabs: TextTabs,
  platform: Platform,
): vscode.Disposable[] {
  const inEditor =
    (action: (editor: Editor) => unknown) =>
    (context?: unknown): unknown => {
      // VS Code polls for the webview that has the focus, so just after a right click the active one may be another.
      const { editorId } = (context ?? {}) as { editorId?: number };
      const editor = editorId === undefined ? provider.active : provider.byId(editorId);
      if (!editor) throw new UserError("Open a file in OLE Inspector first.");
      return action(editor);
    };
  const commands: Record<string, Command> = {
    open: (uri) => open(platform, uri),
    openSelected: (uri) => open(platform, uri),
    compare: () => compare(files, tabs, provider.active?.file.uri),
    compareSelected: (_clicked, [a, b] = []) => compare(files, tabs, a, b),
    toggleFormatted: (uri) => tabs.toggleFormatted(uri ?? vscode.window.activeTextEditor?.document.uri),
    unlock: inEditor(({ file }) => unlockAny(file, "password")),
    unlockWithKey: inEditor(({ file }) => unlockAny(file, "key")),
    unlockWithPrivateKey: inEditor(({ file }) => unlockAny(file, "privateKey")),
    openAsWritten: inEditor(openAsWritten),
    lock: inEditor(({ actions }) => actions.lock()),
    checkProtection: inEditor(({ actions }) => actions.askProtectionPassword()),
    saveDecrypted: inEditor(({ actions }) => actions.saveDecrypted()),
    reload: inEditor(({ actions }) => actions.retry()),
  };
  for (const name of WEBVIEW_COMMANDS) commands[name] = inEditor(({ webview }) => webview.command(name));

  return Object.entries(commands).map(([name, command]) =>
    vscode.commands.registerCommand(`oleInspector.${name}`, async (...args: Parameters<Command>) => {
      try {
        await command(...args);
      } catch (error) {
        showFailure(error);
      }
    }),
  );
}
