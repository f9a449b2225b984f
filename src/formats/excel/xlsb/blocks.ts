import { coreRules, type Problem } from "../../../core/decode";
import { Brt } from "./ids";
import { blockEnds, recordName } from "./names";
import type { Part } from "./part";
import { rules } from "./rules";

/** Pivot caches, the deepest parts, reach about 10. */
const MAX_BLOCK_DEPTH = 128;

export interface Blocks {
  /** By record: for one that begins a block, one past the block's last record; otherwise 0. */
  readonly ends: Uint32Array;
  /** The first fault. Those after it tend to follow from it. */
  readonly problem?: Problem;
}

/** Pairs each Begin record with its End, [MS-XLSB] 2.1.5. */
export function blocksOf(part: Part): Blocks {
  const { ids, problem: cut } = part.frames();
  const closers = blockEnds();
  const isCloser = new Set(closers.values());
  const ends = new Uint32Array(ids.length);
  const open: number[] = [];
  const idAt = (index: number): number => ids[index] as number;
  let problem: Problem | undefined;
  // Alternate content may stand in for a Begin record alone, and then an End has no partner outside it.
  let alternate = false;
  const fault = (index: number, what: string, rule: Problem["rule"] = rules.nesting): void => {
    const range = problem ? undefined : part.record(index)?.range;
    if (range) problem = { rule, message: `${recordName(idAt(index))} ${what}.`, ranges: [range] };
  };
  const closeFrom = (depth: number, end: number, excused: boolean): void => {
    for (const begin of open.splice(depth).reverse()) {
      ends[begin] = end;
      if (!excused) fault(begin, `has no ${recordName(closers.get(idAt(begin)) as number)}`);
    }
  };
  ids.forEach((id, index) => {
    if (closers.has(id)) {
      if (open.length < MAX_BLOCK_DEPTH) open.push(index);
      else fault(index, `is nested more than ${MAX_BLOCK_DEPTH} deep, and is shown flat`, coreRules.limit);
    } else if (isCloser.has(id)) {
      const depth = open.findLastIndex((begin) => closers.get(idAt(begin)) === id);
      if (depth >= 0) {
        alternate ||= id === Brt.ACEnd && depth + 1 < open.length;
        closeFrom(depth + 1, index, id === Brt.ACEnd);
        closeFrom(depth, index + 1, true);
      } else if (!alternate) fault(index, "ends a collection that was not begun");
    }
  });
  closeFrom(0, ids.length, cut !== undefined);
  return { ends, problem };
}
