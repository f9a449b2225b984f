import { counted } from "../../src/core/text/display";
import type { Range, WebviewCommand } from "../../src/protocol";
import { host } from "../host";
import { COPY_FORMATS, type CopyFormat } from "../model/copy-formats";
import { checkMyOutput } from "./encryption";
import { announce, attempt, copy, offsetBase } from "./file";
import { openFind, openGoTo } from "./find";
import { goBack, goForward } from "./navigation";
import { selectionWhenReady, shownView, type Selection } from "./selection";
import { newJob } from "./task";
import { byteView } from "./view";

async function subject(): Promise<Selection> {
  const now = await selectionWhenReady();
  if (!now) throw new Error("Nothing is selected.");
  return now;
}

async function streamSubject(): Promise<Required<Pick<Selection, "stream">> & Selection> {
  const { stream, ...rest } = await subject();
  if (!stream) throw new Error("A storage has no bytes of its own. Select a stream.");
  return { ...rest, stream };
}

async function copyBytes(format: CopyFormat): Promise<void> {
  const { path, stream, ranges: selected } = await streamSubject();
  const ranges: readonly Range[] = selected.length ? selected : [[0, stream.length]];
  const stored = shownView.peek() === "stored";
  const bytes = await host.read(path, ranges, stored);
  const what = `${counted(bytes.length, stored ? "stored byte" : "byte")} as ${format.name}`;
  await copy(format.write(bytes, ranges, offsetBase.peek()), what);
}

async function copyValue(): Promise<void> {
  const { trail, fields } = await subject();
  const [row, field] = [trail.at(-1), fields.at(-1)];
  if (field) await copy(await host.fieldText(row?.address ?? [], field.address, "value"), "the value");
  else if (row?.kind === "structure" && row.summary) await copy(row.summary, "the summary");
  else throw new Error("No field is selected.");
}

/** A group of fields that was chosen as such; otherwise the whole structure. */
async function copyJson(): Promise<void> {
  const { kind, trail, fields } = await subject();
  const field = kind === "field" && fields.at(-1)?.childCount ? fields.at(-1) : undefined;
  const json = await host.fieldText(trail.at(-1)?.address ?? [], field?.address ?? [], "json");
  await copy(json, `the ${field ? "field" : "structure"} as JSON`);
}

const COMMANDS: Record<WebviewCommand, () => unknown> = {
  find: openFind,
  goTo: openGoTo,
  goBack,
  goForward,
  checkOutput: checkMyOutput,
  async toggleStored() {
    const { stream } = await streamSubject();
    if (stream.state !== "decrypted") throw new Error("This stream is shown as it is stored.");
    byteView.value = byteView.peek() === "plain" ? "stored" : "plain";
  },
  copyHex: () => copyBytes(COPY_FORMATS.copyHex),
  copyBase64: () => copyBytes(COPY_FORMATS.copyBase64),
  copyCArray: () => copyBytes(COPY_FORMATS.copyCArray),
  copyJavaScriptArray: () => copyBytes(COPY_FORMATS.copyJavaScriptArray),
  copyText: () => copyBytes(COPY_FORMATS.copyText),
  copyHexDump: () => copyBytes(COPY_FORMATS.copyHexDump),
  copyValue,
  copyJson,
  async copyReport() {
    announce("Writing the report…");
    await copy(await host.report(newJob()), "the report");
  },
  saveStream: async () => host.saveStream((await streamSubject()).path, false),
  saveStoredStream: async () => host.saveStream((await streamSubject()).path, true),
  async saveStorage() {
    const storage = (await subject()).trail.findLast((row) => row.kind === "storage");
    if (!storage) throw new Error("Select a storage first.");
    await host.saveStorage(storage.path);
  },
  openAsText: async () => host.openAsText((await streamSubject()).path, false),
};

export function runCommand(name: WebviewCommand): void {
  void attempt(COMMANDS[name]);
}

/** For `data-vscode-context`: which of VS Code's menu items apply. */
export function menuContext(section: "bytes" | "field" | "row", facts: Record<string, boolean> = {}): string {
  return JSON.stringify({ webviewSection: section, preventDefaultContextMenuItems: true, ...facts });
}
