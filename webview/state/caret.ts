import { effect, signal } from "@preact/signals";
import type { Block, Position } from "../../src/protocol";
import { host } from "../host";
import { latestOnly } from "../model/latest";
import { selection, type Selection } from "./selection";

/** Where the selected byte lies, and how it is encrypted. */
export interface CaretFacts extends Position {
  readonly offset: number;
  readonly cipher?: { readonly block: Block; readonly stored: number; readonly plain: number };
}

export const caretFacts = signal<CaretFacts | undefined>(undefined);

async function cipherAt(path: string, offset: number): Promise<CaretFacts["cipher"]> {
  const [block, [stored], [plain]] = await Promise.all([
    host.blockAt(path, offset),
    host.read(path, [[offset, 1]], true),
    host.read(path, [[offset, 1]], false),
  ]);
  return block && stored !== undefined && plain !== undefined ? { block, stored, plain } : undefined;
}

async function factsOf({ path, stream, caret: offset }: Selection): Promise<CaretFacts | undefined> {
  if (!stream || offset === undefined) return undefined;
  const [position, cipher] = await Promise.all([
    host.position(path, offset),
    stream.state === "decrypted" ? cipherAt(path, offset) : undefined,
  ]);
  return { ...position, offset, cipher };
}

const runLatest = latestOnly();

effect(() => {
  const now = selection.value;
  if (now) void runLatest(async () => void (caretFacts.value = await factsOf(now).catch(() => undefined)));
});
