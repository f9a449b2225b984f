import { signal, type Signal } from "@preact/signals";
import type { Address, Link, StreamLocation, Range, Row } from "../../src/protocol";
import { host } from "../host";
import type { Tab } from "../model/saved-view";
import { bookmarkOf, findBookmark, type Bookmark } from "./bookmark";
import { selectionAt, select, selection, selectionOf, type Selection } from "./selection";
import { focusRequest, tab } from "./view";

interface Visit {
  readonly mark: Bookmark;
  readonly tab: Tab;
}

/** Steps of Back and Forward. The oldest are dropped. */
const MAX_HISTORY_LENGTH = 100;

export const backStack = signal<readonly Visit[]>([]);
export const forwardStack = signal<readonly Visit[]>([]);

function pushVisit(onto: Signal<readonly Visit[]>): void {
  const now = selection.peek();
  if (now) onto.value = [...onto.peek(), { mark: bookmarkOf(now), tab: tab.peek() }].slice(-MAX_HISTORY_LENGTH);
}

function remember(): void {
  pushVisit(backStack);
  forwardStack.value = [];
}

function showTab(next: Tab): void {
  // The focused control is about to be removed, so the focus moves to the hex view.
  if (next === "bytes" && tab.peek() !== next && document.activeElement?.closest(".tab-view")) {
    focusRequest.value = "hex";
  }
  tab.value = next;
}

/** Selects, and adds the previous selection to the history. */
function jump(find: () => Promise<Selection>): Promise<void> {
  return select(async () => {
    const found = await find();
    remember();
    showTab("bytes");
    return found;
  });
}

export function goToLocation(location: StreamLocation): Promise<void> {
  return jump(() => selectionAt(location));
}

/** `from` is the stream that a link without a path lies in. */
export function followLink({ path, offset, length }: Link, from: string): Promise<void> {
  return goToLocation({ path: path ?? from, offset, length });
}

export function goToRanges(path: string, ranges: readonly Range[]): Promise<void> {
  const [offset, length] = ranges[0] ?? [];
  return jump(async () => {
    const found = await selectionAt({ path, offset, length });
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

function moveInHistory(from: Signal<readonly Visit[]>, to: Signal<readonly Visit[]>): Promise<void> {
  return select(async () => {
    const visit = from.peek().at(-1);
    if (!visit) return undefined;
    from.value = from.peek().slice(0, -1);
    const there = await findBookmark(visit.mark);
    if (!there) throw new Error("That place is no longer in the file.");
    pushVisit(to);
    showTab(visit.tab);
    return there.found;
  });
}

/** Each press counts, however fast they come. */
let moving = Promise.resolve();
export const goBack = (): Promise<void> => (moving = moving.then(() => moveInHistory(backStack, forwardStack)));
export const goForward = (): Promise<void> => (moving = moving.then(() => moveInHistory(forwardStack, backStack)));
