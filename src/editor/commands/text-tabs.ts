import { visibleText } from "../../core/text";
import { UserError, messageOf } from "../../core/util";
import type { InspectedFile } from "../files/inspected-file";
import type { OpenFiles } from "../files/open-files";
import { vscode } from "../vscode";
import type { Text } from "../worker/calls";

const SCHEME = "ole-inspector";
const GONE = "This text is no longer held. Open it again from OLE Inspector.";

type Subject =
  | { readonly file: InspectedFile; readonly path: string; readonly formatted: boolean }
  | { readonly file: InspectedFile; readonly other: InspectedFile };

/** A subject's texts, while a tab shows them. */
interface OpenText {
  /** The query of its URIs. VS Code stores those, and even a stream's name can be plaintext, so they name no stream. */
  readonly id: string;
  readonly subject: Subject;
  /** One for a stream, two for a comparison. */
  readonly uris: readonly vscode.Uri[];
  readonly hold: vscode.Disposable;
  texts?: Promise<readonly Text[]>;
  /** Its tab is not open yet. */
  opening?: boolean;
}

const filesOf = (subject: Subject): InspectedFile[] =>
  "other" in subject ? [subject.file, subject.other] : [subject.file];

function isSame(a: Subject, b: Subject): boolean {
  if (a.file !== b.file) return false;
  if ("other" in a) return "other" in b && a.other === b.other;
  return "path" in b && a.path === b.path && a.formatted === b.formatted;
}

function tabsOf({ id }: OpenText): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => {
      if (input instanceof vscode.TabInputTextDiff) return input.modified.query === id;
      return input instanceof vscode.TabInputText && input.uri.query === id;
    });
}

async function fetchTexts(subject: Subject): Promise<readonly Text[]> {
  const { file } = subject;
  if ("path" in subject) return [await (await file.connected()).calls.text(subject.path, subject.formatted)];
  const { other } = subject;
  const input = await other.input();
  const title = `Comparing ${file.name} with ${other.name}`;
  const texts = await file.run(title, ({ calls }, job) => calls.comparison(job, input, other.secrets));
  return texts.map((text) => ({ text, language: "plaintext" }));
}

const textsOf = (shown: OpenText): Promise<readonly Text[]> => (shown.texts ??= fetchTexts(shown.subject));

/** Read-only tabs of text from inspected files. They follow their files' changes, and Lock empties and closes them. */
export class TextTabs implements vscode.TextDocumentContentProvider {
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly shown = new Map<string, OpenText>();

  constructor(private readonly files: OpenFiles) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.window.tabGroups.onDidChangeTabs(() => {
        for (const shown of this.shown.values()) if (!shown.opening && tabsOf(shown).length === 0) this.release(shown);
      }),
    );
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    const shown = this.shown.get(uri.query);
    if (!shown) return GONE;
    const pending = textsOf(shown);
    const side = shown.uris.findIndex(({ path }) => path === uri.path);
    const text = await pending.then((texts) => texts[side]?.text ?? GONE, messageOf);
    // Text that was requested before a change, or before Lock, must not be shown after it.
    return shown.texts === pending ? text : this.provideTextDocumentContent(uri);
  }

  private refresh(shown: OpenText): void {
    shown.texts = undefined;
    for (const uri of shown.uris) this.changes.fire(uri);
  }

  private hold(subject: Subject): OpenText {
    const id = Math.random().toString(36).slice(2);
    const files = filesOf(subject);
    const uris = files.map(({ name }, side) =>
      vscode.Uri.from({ scheme: SCHEME, path: `/${name}/${side ? "other text" : "text"}`, query: id }),
    );
    const locked = (): void => {
      this.release(shown);
      void vscode.window.tabGroups.close(tabsOf(shown));
    };
    const holds = files.flatMap((file) => [
      file.listen({ changed: () => this.refresh(shown), locked }),
      this.files.lease(file.uri),
    ]);
    const shown: OpenText = { id, subject, uris, hold: vscode.Disposable.from(...holds) };
    this.shown.set(id, shown);
    return shown;
  }

  private release(shown: OpenText): void {
    this.shown.delete(shown.id);
    shown.hold.dispose();
    // VS Code keeps a document for minutes after its tab has closed, so its text is replaced.
    this.refresh(shown);
  }

  /** Fails, with no tab, if the texts cannot be fetched. */
  private async show(
    subject: Subject,
    open: (uris: readonly vscode.Uri[], texts: readonly Text[]) => Promise<unknown>,
  ): Promise<void> {
    const shown = [...this.shown.values()].find((known) => isSame(known.subject, subject)) ?? this.hold(subject);
    shown.opening = true;
    try {
      await open(shown.uris, await textsOf(shown));
    } catch (error) {
      if (tabsOf(shown).length === 0) this.release(shown);
      throw error;
    } finally {
      shown.opening = false;
    }
  }

  showStream(file: InspectedFile, path: string, formatted: boolean): Promise<void> {
    const label = visibleText(path.slice(path.lastIndexOf("/") + 1) || file.name) + (formatted ? " (formatted)" : "");
    return this.show({ file, path, formatted }, async ([uri], [text]) => {
      const document = await vscode.workspace.openTextDocument(uri as vscode.Uri);
      const language = (await vscode.languages.getLanguages()).find((known) => known === text?.language);
      if (language) await vscode.languages.setTextDocumentLanguage(document, language);
      await vscode.commands.executeCommand("vscode.open", uri, { preview: false }, label);
    });
  }

  /** Opens the other form of the stream in a tab. */
  toggleFormatted(uri: vscode.Uri | undefined): Promise<void> {
    const subject = uri && this.shown.get(uri.query)?.subject;
    if (!subject || !("path" in subject)) throw new UserError("Open a stream as text first.");
    return this.showStream(subject.file, subject.path, !subject.formatted);
  }

  showComparison(file: InspectedFile, other: InspectedFile): Promise<void> {
    return this.show({ file, other }, async (uris) =>
      vscode.commands.executeCommand("vscode.diff", ...uris, `${file.name} ↔ ${other.name}`, { preview: false }),
    );
  }
}
