import { signal } from "@preact/signals";
import type { Hit, Query } from "../../src/protocol";
import { host, onHostEvent } from "../host";
import { Viewport } from "../model/viewport";
import { goToLocation } from "./navigation";
import { selectedStream } from "./selection";
import { Task } from "./task";
import { focusRequest } from "./view";

interface FindForm extends Omit<Query, "path"> {
  readonly scope: "file" | "stream";
}

/** Which of the two bars under the header is open. Find stays open behind Go to. */
export const findOpen = signal(false);
export const goToOpen = signal(false);

export const findForm = signal<FindForm>({ mode: "text", text: "", matchCase: false, scope: "file" });
export const search = new Task<void>();
export const hits = signal<readonly Hit[]>([]);
/** Past a limit, hits are counted but not listed. */
export const hitTotal = signal(0);
export const activeHit = signal(-1);
export const hitViewport = new Viewport();

const TYPING_PAUSE_MS = 300;
let typing: ReturnType<typeof setTimeout> | undefined;
/** Enter was pressed before the first hit arrived. */
let goToFirst = false;

onHostEvent("found", (job, found, total) => {
  if (job !== search.job) return;
  hits.value = hits.peek().concat(found);
  hitTotal.value = total;
  if (goToFirst && found.length > 0) goToHit(0);
});

function clearHits(): void {
  clearTimeout(typing);
  goToFirst = false;
  search.reset();
  hits.value = [];
  hitTotal.value = 0;
  activeHit.value = -1;
  hitViewport.position.value = 0;
}

export function runSearch(): void {
  clearHits();
  const { scope, ...query } = findForm.peek();
  if (!findOpen.peek() || query.text === "") return;
  const path = scope === "stream" ? selectedStream.peek()?.path : undefined;
  void search.start(async (job) => {
    if (scope === "stream" && path === undefined) throw new Error("Select a stream to search in.");
    const { total } = await host.find(job, { ...query, path });
    if (job === search.job) hitTotal.value = total;
  });
}

export function changeSearch(change: Partial<FindForm>): void {
  findForm.value = { ...findForm.peek(), ...change };
  clearHits();
  typing = setTimeout(runSearch, change.text === undefined ? 0 : TYPING_PAUSE_MS);
}

export function goToHit(index: number): void {
  const hit = hits.peek()[index];
  if (!hit) return;
  goToFirst = false;
  activeHit.value = index;
  hitViewport.reveal(index);
  void goToLocation(hit);
}

export function stepThroughHits(step: 1 | -1): void {
  const count = hits.peek().length;
  if (count > 0) return goToHit((Math.max(activeHit.peek(), step < 0 ? 0 : -1) + step + count) % count);
  if (search.status.peek() !== "running") runSearch();
  goToFirst = true;
}

export function openFind(): void {
  goToOpen.value = false;
  focusRequest.value = "find";
  if (findOpen.peek()) return;
  findOpen.value = true;
  runSearch();
}

export function closeFind(): void {
  findOpen.value = false;
  clearHits();
  focusRequest.value = "hex";
}

export function openGoTo(): void {
  goToOpen.value = true;
  focusRequest.value = "goTo";
}
