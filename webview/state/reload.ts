import { batch, effect, signal } from "@preact/signals";
import { isCancelled } from "../../src/core/util/errors";
import type { Overview, Row, Session } from "../../src/protocol";
import { host, webviewApi } from "../host";
import { VIEW_VERSION, type SavedView } from "../model/saved-view";
import { failureText } from "../model/text";
import type { Tree } from "../model/tree";
import { bookmarkOf, findBookmark, type Bookmark } from "./bookmark";
import { generation, notice, overview, session } from "./file";
import { runSearch } from "./find";
import { checkFile, findings } from "./findings";
import { selectionAt, select, selection, type Selection } from "./selection";
import { openStructureTree, structureTree } from "./structure-tree";
import { hexViewport, layout, saved, tab, treeViewport } from "./view";

/** Why the file cannot be shown, although the editor could read it. */
export const openFailure = signal<string | undefined>(undefined);
export const opening = signal(true);

/**
 * Where the user last chose to be. It is kept while the file lacks that location, as when it is locked or
 * half written, so that the selection can be restored later.
 */
let wanted: Bookmark | undefined = saved.place && { place: saved.place };

effect(() => {
  const now = selection.value;
  if (now && !now.restored) wanted = bookmarkOf(now);
});

async function firstSelection({ start }: Overview): Promise<Selection> {
  const found = await selectionAt(start);
  const row = found.trail.at(-1);
  if (row) await structureTree.peek()?.expand(row.address);
  return found;
}

async function restoreSelection(file: Overview): Promise<Selection> {
  const there = wanted && (await findBookmark(wanted));
  if (there?.exact) wanted = bookmarkOf(there.found);
  if (there) return { ...there.found, restored: true };
  if (!wanted) return firstSelection(file);
  return { ...(await firstSelection(file)), restored: true };
}

/** A package that has just been decrypted opens into its parts, although the selection stays where it is. */
async function showNewContent(tree: Tree<Row>, { start }: Overview): Promise<void> {
  const before = overview.peek();
  if (!before || before.start.path === start.path) return;
  const { trail } = await host.locate({ path: start.path });
  await tree.expand(trail.at(-1)?.address.slice(0, -1) ?? []);
}

/** Fetches everything afresh, and keeps the selection. */
export async function reload(next: Session): Promise<void> {
  const version = generation.peek() + 1;
  const isStale = (): boolean => generation.peek() !== version;
  batch(() => {
    session.value = next;
    generation.value = version;
    notice.value = undefined;
    opening.value = next.file.status === "open";
    findings.reset();
  });
  if (next.file.status !== "open") return;
  try {
    const file = await host.overview();
    const tree = file.refusal ? undefined : await openStructureTree();
    if (tree) await showNewContent(tree, file);
    if (isStale()) return;
    batch(() => {
      overview.value = file;
      openFailure.value = undefined;
      if (tree) structureTree.value = tree;
    });
    if (tree) await select(() => restoreSelection(file));
    if (isStale()) return;
    opening.value = false;
    if (!tree) return;
    runSearch();
    void checkFile();
  } catch (error) {
    if (isStale() || isCancelled(error)) return;
    openFailure.value = failureText(error);
    opening.value = false;
  }
}

const MAX_SAVED_ROWS = 200;
const SAVE_DELAY_MS = 100;
let unsaved: SavedView | undefined;

function save(): void {
  if (unsaved) webviewApi.setState(unsaved);
  unsaved = undefined;
}

effect(() => {
  if (!selection.value) return;
  if (!unsaved) setTimeout(save, SAVE_DELAY_MS);
  unsaved = {
    version: VIEW_VERSION,
    layout: layout.value,
    tab: tab.value,
    place: wanted?.place,
    expanded: structureTree.value?.expanded.slice(0, MAX_SAVED_ROWS) ?? [],
    treeTop: treeViewport.position.value,
    hexTop: hexViewport.position.value,
  };
});

window.addEventListener("blur", save);
