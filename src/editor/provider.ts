import { createBirpc } from "birpc";
import {
  RPC_OPTIONS,
  VIEW_TYPE,
  type EditorCalls,
  type EditorEvents,
  type InspectorCalls,
  type InspectorEvents,
  type Session,
  type Settings,
} from "../protocol";
import type { InspectedFile } from "./files/inspected-file";
import type { OpenFiles } from "./files/open-files";
import { OutputFiles } from "./files/output-files";
import type { TextFiles } from "./files/text-files";
import { pageOf } from "./page";
import type { Platform } from "./platform";
import { showFailure } from "./progress";
import { vscode } from "./vscode";
import { warmUp } from "./warm-up";

const SECTION = "oleInspector";

/** What the editor does for a webview, apart from the calls that depend on which webview it is. */
export type Actions = Omit<EditorCalls, "session" | "chooseOutput" | "checkChosenOutput" | "forgetOutput">;

/** One tab, or one side of a diff. */
export interface Editor {
  readonly id: number;
  readonly file: InspectedFile;
  readonly panel: vscode.WebviewPanel;
  readonly webview: EditorEvents;
  readonly actions: Actions;
}

async function sessionOf(file: InspectedFile): Promise<Session> {
  const state = await file.state();
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const bytesPerRow = ([8, 16, 24, 32] as const).find((width) => width === Number(configuration.get("bytesPerRow")));
  const settings: Settings = {
    bytesPerRow: bytesPerRow ?? "auto",
    offsetBase: configuration.get("offsetBase") === "decimal" ? "decimal" : "hex",
  };
  return { fileName: file.name, settings, file: state };
}

export class Provider implements vscode.CustomReadonlyEditorProvider {
  private readonly editors = new Set<Editor>();
  private count = 0;

  constructor(
    private readonly dist: vscode.Uri,
    private readonly platform: Platform,
    private readonly files: OpenFiles,
    private readonly textFiles: TextFiles,
    private readonly actionsOn: (file: InspectedFile) => Actions,
  ) {}

  get active(): Editor | undefined {
    return [...this.editors].find(({ panel }) => panel.active);
  }

  byId(id: number): Editor | undefined {
    return [...this.editors].find((editor) => editor.id === id);
  }

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    if (panel.viewType !== VIEW_TYPE) return this.show(uri, panel);
    // Not awaited: VS Code reports an error for a panel that is closed before this returns.
    this.textFiles
      .handOver(uri, panel)
      .then((isGone) => isGone || this.show(uri, panel))
      .catch(showFailure);
  }

  private show(uri: vscode.Uri, panel: vscode.WebviewPanel): void {
    const { webview: view } = panel;
    const lease = this.files.lease(uri);
    const { file } = lease;
    const outputs = new OutputFiles(file, this.platform, (lock) => webview.outputWritten(lock));
    const subscriptions: vscode.Disposable[] = [lease, outputs];
    const actions = this.actionsOn(file);
    const calls: EditorCalls = {
      ...actions,
      session: () => sessionOf(file),
      chooseOutput: (lock) => outputs.choose(lock),
      checkChosenOutput: (job, lock, deep) => outputs.check(job, lock, deep),
      forgetOutput: async (lock) => outputs.forget(lock),
    };
    const forward =
      (name: keyof InspectorCalls) =>
      async (...args: unknown[]): Promise<unknown> =>
        (await file.connected()).calls.inspect(name, args);
    const webview = createBirpc<InspectorEvents & EditorEvents, EditorCalls>(calls, {
      ...RPC_OPTIONS,
      post: (message) => void (this.editors.has(editor) && view.postMessage(message)),
      on: (listener) => view.onDidReceiveMessage(listener, undefined, subscriptions),
      resolver: (name, own) => (Object.hasOwn(calls, name) ? own : forward(name as keyof InspectorCalls)),
      eventNames: ["changed", "locked", "outputWritten", "command", "progress", "found"],
    });
    const editor: Editor = { id: ++this.count, file, panel, webview, actions };
    const changed = (): void => void sessionOf(file).then(webview.changed);

    this.editors.add(editor);
    subscriptions.push(
      file.listen({ changed, locked: webview.locked, progress: webview.progress, found: webview.found }),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && changed()),
    );
    panel.onDidDispose(() => {
      this.editors.delete(editor);
      vscode.Disposable.from(...subscriptions).dispose();
    });
    view.options = { enableScripts: true, enableForms: false, localResourceRoots: [this.dist] };
    view.html = pageOf(view, this.dist, editor.id);
    void warmUp(file);
  }
}
