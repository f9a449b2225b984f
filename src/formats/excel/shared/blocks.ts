/** Charts and pivot caches, the deepest, reach about 10. Deeper blocks are listed flat. */
export const MAX_BLOCK_DEPTH = 128;

/** `closedBy` is the End of an outer block, where one cuts an unclosed block short. */
export type BlockFault = (fault: "unclosed" | "not begun" | "too deep", index: number, closedBy?: number) => void;

/**
 * Pairs each Begin record with its End. `closers` has the id of each End by that of its Begin. Gives, by record: for
 * one that begins a block, one past the block's last record; otherwise 0.
 */
export function pairBlocks(ids: Uint16Array, closers: ReadonlyMap<number, number>, onFault?: BlockFault): Uint32Array {
  const isCloser = new Set(closers.values());
  const ends = new Uint32Array(ids.length);
  const open: number[] = [];
  const closeFrom = (depth: number, end: number): void => {
    for (const begin of open.splice(depth).reverse()) {
      ends[begin] = end;
      onFault?.("unclosed", begin, ids[end]);
    }
  };
  ids.forEach((id, index) => {
    if (closers.has(id)) {
      if (open.length < MAX_BLOCK_DEPTH) open.push(index);
      else onFault?.("too deep", index);
    } else if (isCloser.has(id)) {
      const depth = open.findLastIndex((begin) => closers.get(ids[begin] as number) === id);
      if (depth < 0) return onFault?.("not begun", index);
      closeFrom(depth + 1, index);
      ends[open.pop() as number] = index + 1;
    }
  });
  closeFrom(0, ids.length);
  return ends;
}
