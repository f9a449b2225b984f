import { rangesIn } from "../../core/bytes";
import type { Owner, SectorSpace } from "../contracts";
import type { CompoundFile } from "./compound-file";
import { FREESECT, LOST } from "./sector-numbers";
import type { Space } from "./space";

/** [MS-CFB] 2.8 */
const RANGE_LOCK_OFFSET = 0x7fffff00;

const isRangeLock = (space: Space, sector: number): boolean =>
  space.unit === "sector" && sector === Math.floor((RANGE_LOCK_OFFSET - space.base) / space.sectorSize);

/** In use by the table's word, but held by no chain. */
export function isOrphan(space: Space, sector: number): boolean {
  return !space.heldBy[sector] && (space.table[sector] ?? FREESECT) !== FREESECT && !isRangeLock(space, sector);
}

/** Whether the part of the table that would say what it is has been lost. */
export function isUnaccounted(space: Space, sector: number): boolean {
  return space.tableLost && !space.heldBy[sector] && (space.table[sector] ?? LOST) === LOST;
}

const NOBODY = {
  free: { name: "Free", state: "free" },
  orphaned: { name: "Orphaned", state: "orphaned" },
  unaccounted: { name: "Not accounted for", state: "orphaned" },
  rangeLock: { name: "Range lock", state: "structure" },
} as const satisfies Record<string, Owner>;

/** Who holds each sector. The first owners are the space's chains, in order. */
export function sectorSpace(file: CompoundFile, space: Space): SectorSpace {
  const owners: Owner[] = space.chains.map(({ holder }) => holder);
  const extra = new Map<string, number>();
  const indexOf = (owner: Owner): number => {
    const key = `${owner.state} ${owner.name}`;
    if (!extra.has(key)) extra.set(key, owners.push(owner) - 1);
    return extra.get(key) as number;
  };
  const free = indexOf(NOBODY.free);

  const ownerOf = (sector: number): number => {
    const chain = space.holderOf(sector);
    if (chain && sector >= space.sectorCount)
      return indexOf({ name: `${chain.holder.name}, past the end`, state: "past-end" });
    if (chain && space.shared.has(sector))
      return indexOf({ name: `${chain.holder.name} and another chain`, state: "shared" });
    if (chain) return chain.id - 1;
    if (sector >= space.sectorCount) return indexOf({ name: "Past the end", state: "past-end" });
    if (isUnaccounted(space, sector)) return indexOf(NOBODY.unaccounted);
    if (isOrphan(space, sector)) return indexOf(NOBODY.orphaned);
    return isRangeLock(space, sector) ? indexOf(NOBODY.rangeLock) : free;
  };
  const count = Math.max(space.sectorCount, space.heldBy.findLastIndex((id) => id !== 0) + 1);
  return {
    name: space === file.space ? "Sectors" : "Mini sectors",
    sectorSize: space.sectorSize,
    ownerOf: new Uint32Array(count).map((_, sector) => ownerOf(sector)),
    owners,
    chain: (owner) => space.chains[owner]?.runs ?? [],
    bytes: (sector) => rangesIn(file.source, space.source, space.bytesOf({ runs: [[sector, 1]] })),
  };
}
