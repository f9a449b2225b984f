import { lastAtOrBefore, offsetFrom, totalLength, type Range } from "../../core/bytes";
import type { Item, Outline } from "../../core/decode";
import { counted } from "../../core/text";
import { memo } from "../../core/util";
import type { SectorSpace } from "../contracts";
import type { CompoundFile } from "./compound-file";
import { ENDOFCHAIN, sectorName } from "./sector-numbers";
import type { Space } from "./space";

/** A space as runs: sectors that follow one another both in the file and in their chain. */
export function runsOutline(file: CompoundFile, space: Space, map: SectorSpace): Outline {
  const { sectorSize, sectorCount, table, unit } = space;
  const starts: number[] = [];
  for (let sector = 0; sector < sectorCount; sector++) {
    const next = table[sector - 1] ?? Infinity;
    const linked = next === sector || !(next < table.length || next === ENDOFCHAIN);
    if (sector === 0 || !linked || map.ownerOf[sector] !== map.ownerOf[sector - 1]) starts.push(sector);
  }

  const make = (index: number): Item | undefined => {
    const first = starts[index];
    if (first === undefined) return undefined;
    const count = (starts[index + 1] ?? sectorCount) - first;
    const ranges = file.rangesOf(space, first, count);
    const owner = map.owners[map.ownerOf[first] as number];
    const chain = space.chainAt(first);
    const next = table[first + count - 1];
    const span = count > 1 ? `${unit}s ${first}–${first + count - 1}` : `${unit} ${first}`;
    const summary = `${span}: ${owner?.name}${chain?.size !== undefined && next !== undefined ? `, then ${sectorName(next, unit)}` : ""}`;
    // The file's own tables, and the mini stream, are decoded under their own names.
    if (chain?.holder.state === "structure") return { name: "Run", summary, ranges, repeats: true };

    const names = chain?.holder.names;
    const offset = chain ? sectorsBefore(chain.runs, first) * sectorSize : 0;
    const used = Math.max(0, Math.min(totalLength(ranges), (chain?.size ?? 0) - offset));
    const slack = totalLength(ranges) - used;
    return {
      name: "Run",
      summary: names && slack ? `${summary}; ${counted(slack, "byte")} of slack` : summary,
      ranges,
      decode: (r) => {
        if (!names) return r.unknown(r.remaining, owner?.state === "free" ? "free" : "unclaimed");
        r.blob("data", used, {
          meaning: `${chain.holder.name} from offset ${offset}`,
          link: { path: file.pathOf(names), offset },
        });
        r.blob("slack", slack, "What is left of the chain after the stream's end. It should be zeros.");
      },
    };
  };

  return {
    length: starts.length,
    at: make,
    *overlapping(offset, length) {
      const found = new Set<number>();
      const step = Math.min(sectorSize, file.header.sectorSize);
      for (let at = offset - (offset % step); at < offset + length; at += step) {
        const own = offsetFrom(file.source, space.source, at);
        if (own !== undefined && own >= space.base) found.add(lastAtOrBefore(starts, (own - space.base) / sectorSize));
      }
      yield* found;
    },
  };
}

/** By the first sector of each run, how many sectors of the chain come before it. */
const runIndex = memo((runs: readonly Range[]) => {
  let total = 0;
  return new Map(runs.map(([first, count]) => [first, (total += count) - count]));
});

/** How many sectors of a chain come before this one. */
function sectorsBefore(runs: readonly Range[], sector: number): number {
  if (runs.length === 1) return sector - (runs[0] as Range)[0];
  const index = runIndex(runs);
  // A run of the outline starts inside one of the chain only where sectors are shared.
  const first = index.has(sector)
    ? sector
    : (runs.find(([at, count]) => at <= sector && sector < at + count)?.[0] ?? sector);
  return (index.get(first) ?? 0) + sector - first;
}
