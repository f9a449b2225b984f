import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Address } from "../../../src/protocol";
import { latestOnly } from "../../../webview/model/latest";
import { PageCache, pagesAround } from "../../../webview/model/page-cache";
import { Tree, type TreeSource } from "../../../webview/model/tree";

/** Each row is its own address, and a row at depth `n` has `widths[n]` children. */
function source(widths: readonly number[], loads: string[] = []): TreeSource<Address> {
  return {
    expandable: (row) => row.length < widths.length,
    async load(parent, start, count) {
      const total = widths[parent.length]!;
      loads.push(`${parent.join(".")}@${start}`);
      return {
        total,
        rows: Array.from({ length: Math.min(count, total - start) }, (_, at) => [...parent, start + at]),
      };
    },
  };
}

const linesOf = <T>(tree: Tree<T>): string[] =>
  Array.from({ length: tree.size }, (_, at) => tree.line(at).address.join("."));

describe("Tree", () => {
  it("lists what a plain walk lists, after any folding and unfolding", async () => {
    const address = fc.array(fc.nat(2), { minLength: 1, maxLength: 2 });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.boolean(), address)), async (actions) => {
        const tree = await Tree.open(source([3, 3, 3]));
        const open = new Set<string>();
        for (const [expand, at] of actions) {
          if (expand) await tree.expand(at);
          else tree.collapse(at);
          if (expand) at.forEach((_, depth) => open.add(at.slice(0, depth + 1).join(".")));
          else for (const key of open) if (key.startsWith(at.join("."))) open.delete(key);
        }
        const walk = (prefix: string): string[] =>
          [0, 1, 2].flatMap((index) => [
            prefix + index,
            ...(open.has(prefix + index) ? walk(`${prefix}${index}.`) : []),
          ]);
        expect(linesOf(tree)).toEqual(walk(""));
        for (let line = 0; line < tree.size; line++) expect(tree.lineOf(tree.line(line).address)).toBe(line);
      }),
      { seed: 1 },
    );
  });

  it("reaches the last of millions of rows without fetching those between", async () => {
    const loads: string[] = [];
    const tree = await Tree.open(source([2, 5_000_000], loads));
    await tree.expand([0]);
    expect(tree.size).toBe(5_000_002);
    expect(tree.line(5_000_000)).toMatchObject({ address: [0, 4_999_999], row: undefined });
    expect(await tree.trail([0, 4_999_999])).toEqual([[0], [0, 4_999_999]]);
    expect(tree.line(5_000_001).row).toEqual([1]);
    expect(loads).toEqual(["@0", "0@0", "0@4999936"]);
  });

  it("gives a hidden row the line of the row that hides it", async () => {
    const tree = await Tree.open(source([3, 3]));
    expect(tree.lineOf([1, 2])).toBe(1);
  });

  it("opens a row once when it is asked twice at a time", async () => {
    const tree = await Tree.open(source([1, 2]));
    await Promise.all([tree.expand([0]), tree.expand([0])]);
    expect(linesOf(tree)).toEqual(["0", "0.0", "0.1"]);
  });

  it("unfolds like an earlier tree, where a row has moved and another has gone", async () => {
    const named = (names: string[]): TreeSource<string> => ({
      expandable: (name) => name !== "leaf",
      load: async (parent) => (parent.length ? { total: 1, rows: ["leaf"] } : { total: names.length, rows: names }),
    });
    const before = await Tree.open(named(["Data", "Workbook"]));
    await Promise.all([before.expand([0]), before.expand([1])]);
    const after = await Tree.open(named(["Ctls", "Ole", "Workbook"]));
    await after.expandLike(before, (a, b) => a === b);
    expect(after.expanded).toEqual([[2]]);
  });
});

describe("PageCache", () => {
  it("drops the pages that were scrolled past before their turn came", async () => {
    const asked: number[] = [];
    const cache = new PageCache(async (index) => (asked.push(index), `page ${index}`));
    cache.want([1, 2, 3, 4, 5]);
    cache.want([90]);
    await cache.load(3);
    await cache.load(90);
    expect(asked).toEqual([1, 2, 3, 90]);
  });

  it("keeps what is in view when it is full", async () => {
    const cache = new PageCache(async (index) => `page ${index}`, 2);
    cache.want([0]);
    for (const index of [0, 1, 2]) await cache.load(index);
    expect([0, 1, 2].map((index) => cache.get(index))).toEqual(["page 0", undefined, "page 2"]);
  });

  it("reports a failure, and does not ask again by itself", async () => {
    let calls = 0;
    const cache = new PageCache(async () => (calls++, Promise.reject(new Error("The disk is gone."))));
    cache.want([0]);
    await expect(cache.load(0)).rejects.toThrow();
    cache.want([0]);
    expect([calls, cache.failure.value]).toEqual([1, "The disk is gone."]);
  });

  it("wants the pages in view first, and none beyond the ends", () => {
    expect(pagesAround(15, 25, 10, 40, 2)).toEqual([1, 2, 3, 0]);
  });
});

it("latestOnly runs the first and the last of a burst", async () => {
  const runLatest = latestOnly();
  const ran: number[] = [];
  await Promise.all([1, 2, 3, 4].map((call) => runLatest(async () => void ran.push(call))));
  expect(ran).toEqual([1, 4]);
});
