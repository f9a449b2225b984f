import { effect, signal } from "@preact/signals";
import { totalLength } from "../../src/core/bytes/range";
import type { Address, FieldRow, Row } from "../../src/protocol";
import { host } from "../host";
import { sameAddress } from "../model/address";
import { latestOnly } from "../model/latest";
import { Tree } from "../model/tree";
import { Viewport } from "../model/viewport";
import { attempt, generation } from "./file";
import { selection, type Selection } from "./selection";

interface FieldTree {
  readonly trail: readonly Row[];
  readonly tree: Tree<FieldRow>;
  readonly version: number;
}

/** The fields of the selected row. */
export const fieldTree = signal<FieldTree | undefined>(undefined);
export const fieldViewport = new Viewport();

/** Groups open by themselves while the list stays about this short. */
const UNFOLDED_LINES = 60;
const MAX_UNFOLDED = 24;

/** What the user has folded or unfolded, by name, so that the next record of a type opens as the last was left. */
const choices = new Map<string, boolean>();
const choiceKey = (trail: readonly Row[], fields: readonly FieldRow[]): string =>
  JSON.stringify([trail.at(-1)?.name, ...fields.map((field) => field.name)]);

export function rememberFolding(trail: readonly Row[], fields: readonly FieldRow[], expanded: boolean): void {
  choices.set(choiceKey(trail, fields), expanded);
}

/** The meaning of a group no larger than this can summarise all of it. */
const SMALL_GROUP_BYTES = 32;

/** Flags, strings and small groups are complete on their own line. */
const worthOpening = ({ type, value, meaning, ranges }: FieldRow): boolean =>
  type === "formula" || (value === undefined && (meaning === undefined || totalLength(ranges) > SMALL_GROUP_BYTES));

async function openFields(trail: readonly Row[]): Promise<Tree<FieldRow>> {
  const row = trail.at(-1)?.address ?? [];
  const tree = await Tree.open<FieldRow>({
    load: (parent, start, count) => host.fields(row, parent, start, count),
    expandable: (field) => field.childCount > 0,
  });
  let lines = tree.size;
  let unfolded = 0;
  const unfold = async (parent: Address, above: readonly FieldRow[]): Promise<void> => {
    const chosen = (await tree.expand(parent)).filter((field) => {
      const usual = worthOpening(field) && lines + field.childCount <= UNFOLDED_LINES;
      const open = field.childCount > 0 && (choices.get(choiceKey(trail, [...above, field])) ?? usual);
      if (open) lines += field.childCount;
      return open && unfolded++ < MAX_UNFOLDED;
    });
    await Promise.all(chosen.map((field) => unfold(field.address, [...above, field])));
  };
  await unfold([], []);
  return tree;
}

async function follow({ trail, fields, restored }: Selection): Promise<void> {
  const shown = fieldTree.peek();
  const version = generation.peek();
  const sameRow = sameAddress(shown?.trail.at(-1)?.address ?? [], trail.at(-1)?.address ?? []);
  const tree = shown?.version === version && sameRow ? shown.tree : await openFields(trail);
  if (shown && sameRow && tree !== shown.tree) await tree.expandLike(shown.tree, (a, b) => a.name === b.name);
  const address = fields.at(-1)?.address;
  if (address) await tree.expand(address.slice(0, -1));
  if (tree !== shown?.tree) {
    if (!sameRow) fieldViewport.position.value = 0;
    fieldTree.value = { trail, tree, version };
  }
  if (selection.peek()?.fields !== fields) return;
  tree.active.value = address;
  if (address && !(restored && shown && sameRow)) fieldViewport.reveal(tree.lineOf(address));
}

const runLatest = latestOnly();

effect(() => {
  const now = selection.value;
  if (now) queueMicrotask(() => void runLatest(() => attempt(() => follow(now))));
});
