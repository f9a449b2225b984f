import { expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import type { Mistake } from "../../../src/crypto/diagnosis/mistake";
import { Search, type SearchDepth } from "../../../src/crypto/diagnosis/search";
import { causesOf } from "../../../src/crypto/diagnosis/wording";
import { cryptoRules } from "../../../src/crypto/rules";

type Choices = Record<string, number>;

/** "b2" makes the choice b = 2. A capital is slow. */
const mistakes = (...names: string[]): Mistake<Choices>[] =>
  names.map((did) => ({
    rule: cryptoRules.salt,
    did,
    needs: "none",
    variation: { [did[0]!]: Number(did[1]) },
    isSlow: did < "a",
  }));
const searching = (depth: SearchDepth = "usual", job = new Job()) => new Search<Choices>({}, depth, job);
const found = ({ explanations }: Search<Choices>) => explanations.map((each) => each.map(({ did }) => did).join("+"));

test("the fewest mistakes win, and two that make the same choice are never combined", async () => {
  const [search, seen] = [searching(), [] as string[]];
  const passes = (made: Choices) => (seen.push(JSON.stringify(made)), made.a === 2 && made.b === 1);
  expect(await search.explain({ mistakes: mistakes("a1", "a2", "b1", "c1"), passes })).toBe(true);
  expect(found(search)).toEqual(["a2+b1"]);
  // No mistake, four alone, and the five pairs other than a1 with a2.
  expect(new Set(seen).size).toBe(10);
  expect(seen).toHaveLength(10);
});

test("explanations that fit equally are all offered, until a later test tells them apart", async () => {
  const search = searching();
  await search.explain({ mistakes: mistakes("a1", "b1", "c1"), passes: ({ a, b }) => a === 1 || b === 1 });
  expect(causesOf(search.explanations, "writer")[0]!.rest("It")).toBe(
    "It needs none. The evidence fits as well if it b1.",
  );
  await search.explain({ mistakes: mistakes("d1"), passes: ({ b, d }) => b === 1 && d === 1 });
  expect(found(search)).toEqual(["b1+d1"]);
});

test.each<[SearchDepth, string, boolean]>([
  ["single", "A1", true],
  ["single", "a1+b1", false],
  ["usual", "A1+b1", true],
  ["usual", "a1+b1+c1", true],
  ["usual", "A1+B1", false],
  ["usual", "A1+a1+b1", false],
  ["deep", "A1+B1", true],
  ["deep", "A1+B1+c1", true],
  ["deep", "A1+a1+b1", true],
])("a %s search for %s: %s", async (depth, wanted, finds) => {
  const search = searching(depth);
  const passes = (made: Choices) => wanted.split("+").every((name) => made[name[0]!] === 1);
  expect(await search.explain({ mistakes: mistakes("A1", "B1", "a1", "b1", "c1"), passes })).toBe(finds);
  expect([found(search), search.canSearchDeeper]).toEqual([[finds ? wanted : ""], !finds]);
});

test("what was tried is counted", async () => {
  const search = searching();
  await search.explain({ mistakes: mistakes("a1", "a2", "b1", "c1"), passes: () => false });
  expect([search.triedText, search.canSearchDeeper]).toEqual([
    "Tried without a fit: 4 mistakes, 5 pairs and 2 triples.",
    false,
  ]);
});

test("a search that has read too much stops combining, and says so", async () => {
  const search = searching();
  await search.explain({ mistakes: mistakes("a1", "b1", "c1"), passes: () => false, bytesRead: () => 2 ** 30 });
  expect([search.triedText, search.canSearchDeeper]).toEqual([
    "Tried without a fit: 3 mistakes, and then the search reached its limit.",
    true,
  ]);
});

test("a cancelled search stops", async () => {
  class Impatient extends Job {
    override get due() {
      return true;
    }
  }
  const job = new Impatient();
  let trials = 0;
  const passes = () => (++trials === 3 && job.cancel(), false);
  await expect(searching("deep", job).explain({ mistakes: mistakes("a1", "b1", "c1"), passes })).rejects.toThrow(
    /cancel/i,
  );
  expect(trials).toBe(3);
});
