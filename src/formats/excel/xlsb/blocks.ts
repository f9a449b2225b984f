import { coreRules, type Problem } from "../../../core/decode";
import { once } from "../../../core/util";
import { MAX_BLOCK_DEPTH, pairBlocks } from "../shared/blocks";
import { Brt } from "./ids";
import { BrtRecord, type Part } from "./part";
import { recordName, xlsbStructures } from "./registry";
import { rules } from "./rules";

export interface Blocks {
  /** See `pairBlocks`. */
  readonly ends: Uint32Array;
  /** The first fault. Those after it tend to follow from it. */
  readonly problem?: Problem;
}

/** The record that ends each block, by the one that begins it. The enumeration's letter case is not consistent. */
const closers = once((): ReadonlyMap<number, number> => {
  const ids = new Map(xlsbStructures().map(({ id, name }) => [name.toLowerCase(), id]));
  const ends = new Map<number, number>([
    [Brt.BeginPCDSDTCEMembersSortBy, Brt.EndPCDSDTCEMembers],
    [Brt.BeginCustomFilters14, Brt.EndCustomFilters],
  ]);
  for (const [name, id] of ids) {
    const end = name.includes("begin") ? ids.get(name.replace("begin", "end")) : undefined;
    if (end !== undefined) ends.set(id, end);
  }
  return ends;
});

/** [MS-XLSB] 2.1.5 */
export function blocksOf(part: Part): Blocks {
  const { ids, problem: cut } = part.frames();
  let problem: Problem | undefined;
  // Alternate content may stand in for a Begin record alone, and then an End has no partner outside it.
  let alternate = false;
  const ends = pairBlocks(ids, closers(), (fault, index, closedBy) => {
    alternate ||= closedBy === Brt.ACEnd;
    const excused =
      fault === "unclosed"
        ? closedBy === Brt.ACEnd || (cut && closedBy === undefined)
        : fault === "not begun" && alternate;
    if (problem || excused) return;
    const { id, range } = new BrtRecord(part, index);
    const what = {
      unclosed: `has no ${recordName(closers().get(id) ?? -1)}`,
      "not begun": "ends a collection that was not begun",
      "too deep": `is nested more than ${MAX_BLOCK_DEPTH} deep, and is shown flat`,
    }[fault];
    problem = {
      rule: fault === "too deep" ? coreRules.limit : rules.nesting,
      message: `${recordName(id)} ${what}.`,
      ranges: [range],
    };
  });
  return { ends, problem };
}
