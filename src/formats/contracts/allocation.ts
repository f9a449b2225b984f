import type { Range } from "../../core/bytes";

export type SectorState = "used" | "structure" | "free" | "orphaned" | "shared" | "past-end";

/** The owner of sectors: a stream, one of the container's own tables, or nothing. */
export interface Owner {
  readonly name: string;
  readonly state: SectorState;
  /** The names that lead to the stream from the container's root. */
  readonly names?: readonly string[];
}

/** A space that is allocated in equal units: the file's sectors, or the mini stream's. */
export interface SectorSpace {
  readonly name: string;
  readonly sectorSize: number;
  readonly owners: readonly Owner[];
  /** For each sector, an index into `owners`. */
  readonly ownerOf: Uint32Array;
  /** An owner's sectors in chain order, as runs of [first, count]. */
  chain(owner: number): readonly Range[];
  /** A sector's bytes in the container; none when it lies past the end. */
  bytes(sector: number): readonly Range[];
}

export interface Allocation {
  readonly spaces: readonly SectorSpace[];
}
