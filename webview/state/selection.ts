import { batch, computed, signal } from "@preact/signals";
import { overlaps } from "../../src/core/bytes/range";
import type { FieldRow, Located, StreamLocation, Range, Row, StreamView } from "../../src/protocol";
import { host } from "../host";
import { latestOnly } from "../model/latest";
import type { SelectionKind } from "../model/saved-view";
import { attempt, generation, lookForLocks, notice, overview } from "./file";
import { byteView, hexViewport } from "./view";

/** The one selection that every pane shows. */
export interface Selection extends Located {
  readonly kind: SelectionKind;
  readonly path: string;
  /** Absent for a storage. The same object for as long as its bytes stay the same. */
  readonly stream?: StreamView;
  readonly ranges: readonly Range[];
  readonly caret?: number;
  /** The end of a range that stays put. */
  readonly anchor?: number;
  /** Found again after a change to the file, so nothing scrolls to it. */
  readonly restored?: boolean;
}

export const selection = signal<Selection | undefined>(undefined);
export const selectedStream = computed(() => selection.value?.stream);

export const isNode = (row: Row): boolean => row.kind === "stream" || row.kind === "storage";

/** The lock over the selection, or else the file's own, which has the empty path. */
export const currentLock = computed(() => {
  const locks = overview.value?.locks ?? [];
  const paths = [selectedStream.value?.lock, ...(selection.value?.trail.map((row) => row.path).reverse() ?? []), ""];
  return paths.map((path) => locks.find((lock) => lock.path === path)).find(Boolean);
});

/** Plain, Stored and Both differ only for a stream that is decrypted. */
export const shownView = computed(() => (selectedStream.value?.state === "decrypted" ? byteView.value : "plain"));

const streamGenerations = new WeakMap<StreamView, number>();

async function streamOf(trail: readonly Row[]): Promise<StreamView | undefined> {
  const row = trail.at(-1);
  if (row?.kind === "storage") return undefined;
  const path = row?.path ?? "";
  const version = generation.peek();
  const shown = selectedStream.peek();
  if (shown?.path === path && streamGenerations.get(shown) === version) return shown;
  const stream = await host.stream(path);
  streamGenerations.set(stream, version);
  return stream;
}

/** The last of the fields, or without any the last of the rows. */
export async function selectionOf({ trail, fields }: Located): Promise<Selection> {
  const row = trail.at(-1);
  const ranges = fields.findLast((field) => field.ranges.length > 0)?.ranges ?? row?.ranges ?? [];
  const kind = fields.length ? "field" : "row";
  return { kind, path: row?.path ?? "", stream: await streamOf(trail), trail, fields, ranges, caret: ranges[0]?.[0] };
}

function between(anchor: number, caret: number): Range {
  return [Math.min(anchor, caret), Math.abs(caret - anchor) + 1];
}

/** A byte with its innermost field, or with an anchor the bytes from there to it. */
export async function bytesSelection(path: string, caret: number, anchor?: number): Promise<Selection> {
  const [offset, length] = between(anchor ?? caret, caret);
  let located = await host.locate({ path, offset, length });
  // Bytes that span several fields go with the structure of the first.
  if (length > 1 && located.fields.length === 0) located = { ...(await host.locate({ path, offset })), fields: [] };
  const found = await selectionOf(located);
  if (!found.stream) return found;
  if (anchor !== undefined) return { ...found, kind: "range", ranges: [[offset, length]], caret, anchor };
  return { ...found, kind: "byte", ranges: found.fields.length ? found.ranges : [[caret, 1]], caret };
}

/** With a length, those bytes. Without, the structure that starts there, or failing that the byte. */
export async function selectionAt({ path, offset, length }: StreamLocation): Promise<Selection> {
  if (offset === undefined) return selectionOf(await host.locate({ path }));
  if (length) return bytesSelection(path, offset, offset + length - 1);
  const found = await bytesSelection(path, offset);
  const starts = found.trail.at(-1)?.ranges[0]?.[0] === offset;
  return starts ? selectionOf({ trail: found.trail, fields: [] }) : found;
}

function show(next: Selection, scrolls: boolean = true): void {
  batch(() => {
    if (scrolls && !next.restored) {
      if (next.path !== selection.peek()?.path) hexViewport.position.value = 0;
      const [start, length] = next.ranges[0] ?? [];
      const whole = next.kind === "row" || next.kind === "field";
      if (next.caret !== undefined) hexViewport.reveal(next.caret, whole && start === next.caret ? length : 1);
      if (notice.peek()?.failed) notice.value = undefined;
    }
    selection.value = next;
  });
  const lock = next.stream?.lock;
  if (lock !== undefined && !overview.peek()?.locks.some(({ path }) => path === lock)) void lookForLocks();
}

const runLatest = latestOnly();
let requests = 0;
let pending = Promise.resolve();

/** Shows a selection once it has been looked up, unless another has been asked for since. */
export function select(find: () => Promise<Selection | undefined>, scrolls: boolean = true): Promise<void> {
  const request = ++requests;
  pending = runLatest(() =>
    attempt(async () => {
      const next = await find();
      if (next && request === requests) show(next, scrolls);
    }),
  );
  return pending;
}

/** For a command, which may come before the click that chose its subject has been looked up. */
export async function selectionWhenReady(): Promise<Selection | undefined> {
  await pending;
  return selection.peek();
}

export function selectField(trail: readonly Row[], fields: readonly FieldRow[]): Promise<void> {
  return select(() => selectionOf({ trail, fields }));
}

/** The caret moves at once, and the other panes follow when its field is known. */
export function selectBytes(caret: number, anchor?: number): void {
  const now = selection.peek();
  if (!now) return;
  const stays = now.kind === "byte" && overlaps(now.ranges, caret, 1);
  const ranges = anchor === undefined && stays ? now.ranges : [between(anchor ?? caret, caret)];
  show({ ...now, kind: anchor === undefined ? "byte" : "range", ranges, caret, anchor, restored: false });
  // The user may have scrolled on by the time that the answer comes.
  void select(() => bytesSelection(now.path, caret, anchor), false);
}
