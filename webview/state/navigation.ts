import { signal, type Signal } from "@preact/signals";
import type { Address, Link, Place, Range, Row } from "../../src/protocol";
import { host } from "../host";
import type { Tab } from "../model/saved-view";
import { bookmarkOf, findBookmark, type Bookmark } from "./bookmark";
import { placeSelection, select, selection, selectionOf, type Selection } from "./selection";
import { focusRequest, tab } from "./view";

interface Visit {
  readonly mark: Bookmark;
  readonly tab: Tab;
}

/** Steps of Back and Forward. The oldest are dropped. */
const MAX_HISTORY_LENGTH = 100;

export const behind = signal<readonly Visit[]>([]);
export const ahead = signal<readonly Visit[]>([]);

function leave(onto: Signal<readonly Visit[]>): void {
  const now = selection.peek();
  if (now) onto.value = [...onto.peek(), { mark: bookmarkOf(now), tab: tab.peek() }].slice(-MAX_HISTORY_LENGTH);
}

function remember(): void {
  leave(behind);
  ahead.value = [];
}

function showTab(next: Tab): void {
  // The control that led here is about to go, and the keyboard must not go with it.
  if (next === "bytes" && tab.peek() !== next && document.activeElement?.closest(".tab-view")) {
    focusRequest.value = "hex";
  }
  tab.value = next;
}

/** Goes somewhere that Back returns from. */
function jump(find: () => Promise<Selection>): Promise<void> {
  return select(async () => {
    const found = await find();
    remember();
    showTab("bytes");
    return found;
  });
}

export function goToPlace(place: Place): Promise<void> {
  return jump(() => placeSelection(place));
}

/** `from` is the stream that a link without a path lies in. */
export function followLink({ path, offset, length }: Link, from: string): Promise<void> {
  return goToPlace({ path: path ?? from, offset, length });
}

export function goToRanges(path: string, ranges: readonly Range[]): Promise<void> {
  const [offset, length] = ranges[0] ?? [];
  return jump(async () => {
    const found = await placeSelection({ path, offset, length });
    return ranges.length > 1 && found.stream ? { ...found, ranges } : found;
  });
}

export function goToRow(address: Address): Promise<void> {
  return jump(async () => selectionOf({ trail: await host.trail(address), fields: [] }));
}

/** A row chosen in a list. The sector map stays, to draw its chain. */
function choose(trail: () => Promise<readonly Row[]>): Promise<void> {
  return select(async () => {
    const found = await selectionOf({ trail: await trail(), fields: [] });
    if (found.path !== selection.peek()?.path) remember();
    if (tab.peek() !== "sectors") tab.value = "bytes";
    return found;
  });
}

export const chooseRow = (trail: readonly Row[]): Promise<void> => choose(async () => trail);
export const chooseAddress = (address: Address): Promise<void> => choose(() => host.trail(address));

function travel(from: Signal<readonly Visit[]>, to: Signal<readonly Visit[]>): Promise<void> {
  return select(async () => {
    const visit = from.peek().at(-1);
    if (!visit) return undefined;
    from.value = from.peek().slice(0, -1);
    const there = await findBookmark(visit.mark);
    if (!there) throw new Error("That place is no longer in the file.");
    leave(to);
    showTab(visit.tab);
    return there.found;
  });
}

/** Each press counts, however fast they come. */
let travelling = Promise.resolve();
export const goBack = (): Promise<void> => (travelling = travelling.then(() => travel(behind, ahead)));
export const goForward = (): Promise<void> => (travelling = travelling.then(() => travel(ahead, behind)));
