import { decodeItem, type Item, type Outline } from "../../core/decode";
import { NULL_GUID, counted, shorten } from "../../core/text";
import { Lru, type Job } from "../../core/util";
import type { Inspection } from "../inspection";
import type { StreamNode, TreeNode } from "../nodes";
import type { Pass } from "../pass";
import { align, aligned, type Keys } from "./align";
import { byteSides, compareFields, firstDifference, hashOf, type FieldDifference, type Side } from "./compare-fields";

export interface Difference extends FieldDifference {
  readonly path: string;
  /** Absent when the stream or storage itself differs. */
  readonly structure?: string;
}

interface Comparison {
  readonly differences: readonly Difference[];
  /** Whether it stopped at the limit. */
  readonly truncated: boolean;
}

/** Bounds the memory and the output for two unrelated files. The comparison stops there, and says so. */
export const MAX_DIFFERENCES = 10_000;

/** A stream's structures in a flat list, as addresses and hashes rather than objects. */
class Structures {
  private readonly parents: Outline[] = [];
  private readonly indexes: number[] = [];
  readonly hashes: number[] = [];
  private readonly labels = new Lru<number, string>(4096);

  private constructor(readonly stream: StreamNode) {}

  static async of(stream: StreamNode, job: Job): Promise<Structures> {
    const list = new Structures(stream);
    await list.gather(stream.outline, job);
    return list;
  }

  private async gather(outline: Outline, job: Job): Promise<void> {
    for (let index = 0; index < outline.length; index++) {
      const item = outline.at(index);
      if (!item || item.repeats || item.layout) continue;
      if (item.decode) {
        this.parents.push(outline);
        this.indexes.push(index);
        this.hashes.push(hashOf(this.stream.source, item.reads ?? item.ranges));
      }
      if (item.children) await this.gather(item.children, job);
      if (this.hashes.length % 1024 === 0 && job.due) {
        await job.pause(`Reading ${this.stream.name}`, (item.ranges[0]?.[0] ?? 0) / this.stream.size);
      }
    }
  }

  get length(): number {
    return this.hashes.length;
  }

  at(index: number): Item {
    return this.parents[index]?.at(this.indexes[index] as number) as Item;
  }

  /** Its name with the start of its summary, which says which one it is: a cell, a sheet, a property. */
  label(index: number): string {
    return this.labels.get(index, () => {
      const item = this.at(index);
      const { fields, summary } = decodeItem(this.stream.source, item);
      const which =
        fields.find(({ name }) => name === "cell")?.value ??
        /^\S+(?=[: ])/.exec(summary ?? "")?.[0]?.replace(/[:,]$/, "");
      return [item.group && `${item.group}:`, item.name, which].filter(Boolean).join(" ");
    });
  }

  side(index: number): Side {
    const item = this.at(index);
    return { value: shorten(decodeItem(this.stream.source, item).summary ?? "present", 200), ranges: item.ranges };
  }

  title(index: number): string {
    const item = this.at(index);
    const cell = decodeItem(this.stream.source, item).fields.find(({ name }) => name === "cell")?.value;
    return [item.group && `${item.group}:`, item.name, cell].filter(Boolean).join(" ");
  }
}

async function* compareStructures(
  streamA: StreamNode,
  streamB: StreamNode,
  job: Job,
): AsyncGenerator<Omit<Difference, "path">> {
  const [a, b] = [await Structures.of(streamA, job), await Structures.of(streamB, job)];
  const by = (key: (list: Structures, index: number) => number | string): Keys => [
    (index) => key(a, index),
    (index) => key(b, index),
  ];
  const partners = align(a.length, b.length, [
    by((list, index) => list.hashes[index] as number),
    by((list, index) => list.label(index)),
    // A cell is never paired with another cell.
    by((list, index) => list.title(index).replace(/^.*: /, "")),
  ]);
  const sources = { a: streamA.source, b: streamB.source };
  let seen = 0;
  for (const [indexA, indexB] of aligned(partners, b.length)) {
    if (++seen % 1024 === 0 && job.due) await job.pause(`Comparing ${streamA.name}`, seen / (a.length + b.length));
    if (indexA === undefined) yield { structure: b.title(indexB as number), b: b.side(indexB as number) };
    else if (indexB === undefined) yield { structure: a.title(indexA), a: a.side(indexA) };
    else {
      const [itemA, itemB] = [a.at(indexA), b.at(indexB)];
      if (!byteSides(sources.a, itemA.reads ?? itemA.ranges, sources.b, itemB.reads ?? itemB.ranges)) continue;
      const fields = { a: decodeItem(sources.a, itemA).fields, b: decodeItem(sources.b, itemB).fields };
      const structure = a.title(indexA);
      for (const difference of compareFields(sources, fields)) yield { structure, ...difference };
    }
  }
}

/** A side that has no bytes of its own. */
const sideOf = (value: string): Side => ({ value, ranges: [] });

function textOf({ content }: StreamNode): string | undefined {
  return content?.preview?.kind === "text" ? content.preview.text() : undefined;
}

function textSides(a: string, b: string): Pick<Difference, "a" | "b"> {
  const at = firstDifference(a, b);
  const side = (text: string): Side => sideOf(`${at > 30 ? "…" : ""}${shorten(text.slice(Math.max(0, at - 30)), 120)}`);
  return { a: side(a), b: side(b) };
}

async function* compareStreams(a: StreamNode, b: StreamNode, job: Job): AsyncGenerator<Omit<Difference, "path">> {
  if (a.isUnread || b.isUnread) return yield { field: "not compared", a: describe(a), b: describe(b) };
  const bytes = byteSides(a.source, [[0, a.source.length]], b.source, [[0, b.source.length]]);
  if (!bytes) return;
  if (a.locked !== b.locked) {
    const side = ({ locked }: StreamNode): Side => sideOf(locked ? "locked, so not compared" : "readable");
    return yield { a: side(a), b: side(b) };
  }
  if (a.outline.length > 0 && b.outline.length > 0) return yield* compareStructures(a, b, job);
  const [textA, textB] = [textOf(a), textOf(b)];
  if (textA !== undefined && textB !== undefined && textA !== textB)
    return yield { field: "text", ...textSides(textA, textB) };
  yield { ...bytes, expected: a.locked ? "ciphertext" : undefined };
}

const describe = (node: TreeNode): Side =>
  sideOf(node.type === "storage" ? "storage" : [counted(node.fullSize, "byte"), node.kind].filter(Boolean).join(", "));

/** Visits the nodes of one file in one pass. */
type Visit = (node: TreeNode) => Promise<TreeNode>;

async function* compareNodes(
  visits: readonly [Visit, Visit],
  nodeA: TreeNode,
  nodeB: TreeNode,
  job: Job,
): AsyncGenerator<Difference> {
  const [a, b] = [await visits[0](nodeA), await visits[1](nodeB)];
  const { path } = a;
  const fact = (field: string, inA: string, inB: string): Difference[] =>
    inA === inB ? [] : [{ path, field, a: sideOf(inA), b: sideOf(inB) }];
  yield* fact("name", a.name, b.name);
  if (a.type !== b.type) return yield { path, a: describe(a), b: describe(b) };
  const clsidOf = (node: TreeNode): string => (node.type === "storage" ? node : node.root)?.clsid ?? NULL_GUID;
  const isOverBudget = a.overBudget !== undefined || b.overBudget !== undefined;
  if (!isOverBudget) yield* fact("CLSID", clsidOf(a), clsidOf(b));
  if (a.type === "stream" && b.type === "stream") {
    for await (const difference of compareStreams(a, b, job)) yield { path, ...difference };
    if (a.locked !== b.locked || isOverBudget) return;
  }

  const keyOf = (parent: TreeNode, child: TreeNode): string => child.path.slice(parent.path.length).toUpperCase();
  const unmatched = new Map(b.children.map((child) => [keyOf(b, child), child]));
  for (const child of a.children) {
    const partner = unmatched.get(keyOf(a, child));
    unmatched.delete(keyOf(a, child));
    if (partner) yield* compareNodes(visits, child, partner, job);
    else yield { path: child.path, a: describe(child) };
  }
  for (const child of unmatched.values()) yield { path: child.path, b: describe(child) };
}

/** Streams are matched by path and structures are aligned. Where sectors and ZIP members lie is not compared. */
export async function compare(a: Inspection, b: Inspection, job: Job): Promise<Comparison> {
  const differences: Difference[] = [];
  const visitor =
    (inspection: Inspection, pass: Pass = inspection.pass()): Visit =>
    (node) =>
      inspection.visit(node, job, pass);
  for await (const difference of compareNodes([visitor(a), visitor(b)], a.file, b.file, job)) {
    if (differences.length === MAX_DIFFERENCES) return { differences, truncated: true };
    differences.push(difference);
  }
  return { differences, truncated: false };
}
