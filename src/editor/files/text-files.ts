import { startsWith } from "../../core/bytes";
import type { Platform } from "../platform";
import { vscode } from "../vscode";

/** Extensions that Office shares with text formats: Graphviz, gettext, and ROS or e-mail. */
const SHARED_EXTENSION = /\.(dot|pot|msg)$/i;
/** VS Code's own test for a binary file looks for a zero in this many bytes. Each of our formats has one there. */
const SNIFFED_BYTES = 512;
/** The two sides of a diff arrive together. This only ends the wait in a tab that turns out to be no diff. */
const MAX_WAIT_MS = 5000;

/** Whether a file reaches the editor only because its extension is shared. A new or empty one counts. */
export async function isTextFile(uri: vscode.Uri, platform: Platform): Promise<boolean> {
  if (!SHARED_EXTENSION.test(uri.path)) return false;
  if (uri.scheme === "untitled") return true;
  try {
    const start = await platform.access(uri).readStart(uri, SNIFFED_BYTES);
    return !start.includes(0) || startsWith(start, [0xff, 0xfe]) || startsWith(start, [0xfe, 0xff]);
  } catch {
    // The editor says why it cannot be read.
    return false;
  }
}

interface Side {
  readonly uri: vscode.Uri;
  readonly panel: vscode.WebviewPanel;
  closed: boolean;
}

/** Puts VS Code's text editor in place of ours, in a tab that holds text files alone. */
export class TextFiles {
  /** The first side of a diff, by its editor group. */
  private readonly waiting = new Map<vscode.ViewColumn, { side: Side; pair(outcome: Promise<boolean>): void }>();

  constructor(private readonly platform: Platform) {}

  /** Whether the panel is gone: replaced, or closed meanwhile. It must be called for each new panel, in their order. */
  async handOver(uri: vscode.Uri, panel: vscode.WebviewPanel): Promise<boolean> {
    const side = { uri, panel, closed: false };
    panel.onDidDispose(() => (side.closed = true));
    return (await this.replaceTabOf(side)) || side.closed;
  }

  private async replaceTabOf(side: Side): Promise<boolean> {
    const { uri, panel } = side;
    const group = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn === panel.viewColumn);
    if (!group) return false;
    const own = group.tabs.find(
      ({ input }) =>
        input instanceof vscode.TabInputCustom &&
        input.viewType === panel.viewType &&
        input.uri.toString() === uri.toString(),
    );
    if (own) return this.replace(own, [side]);

    // The API does not describe a diff of custom editors. VS Code makes its left panel, and then its right one.
    const { viewColumn, activeTab } = group;
    if (!activeTab || !SHARED_EXTENSION.test(uri.path)) return false;
    const left = this.waiting.get(viewColumn);
    if (left) {
      const outcome = this.replace(activeTab, [left.side, side]);
      left.pair(outcome);
      return outcome;
    }
    return new Promise((resolve) => {
      const pair = (outcome: Promise<boolean> | boolean): void => {
        clearTimeout(timer);
        this.waiting.delete(viewColumn);
        resolve(outcome);
      };
      const timer = setTimeout(pair, MAX_WAIT_MS, false);
      this.waiting.set(viewColumn, { side, pair });
    });
  }

  private async replace(tab: vscode.Tab, sides: readonly Side[]): Promise<boolean> {
    const uris = sides.map(({ uri }) => uri);
    for (const uri of uris) if (!(await isTextFile(uri, this.platform))) return false;
    // The user may have gone on to the next file already.
    if (sides.some(({ closed }) => closed)) return false;
    const { group } = tab;
    const options = { viewColumn: group.viewColumn, preview: tab.isPreview, preserveFocus: !group.isActive };
    if (uris.length === 1) await vscode.commands.executeCommand("vscode.openWith", ...uris, "default", options);
    else await vscode.commands.executeCommand("vscode.diff", ...uris, tab.label, { ...options, override: true });
    for (const { panel } of sides) panel.dispose();
    // VS Code focuses a webview late, so the focus may have been lost with the panel.
    if (!options.preserveFocus) await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
    return true;
  }
}
