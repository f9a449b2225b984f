import type { SectorState } from "../formats/contracts/allocation";
import type { Range, StreamLocation } from "./structure";

export type { SectorState } from "../formats/contracts/allocation";

export interface SpaceView {
  /** "Sectors" or "Mini sectors". */
  readonly name: string;
  readonly sectorSize: number;
  readonly count: number;
  readonly totals: Readonly<Record<SectorState, number>>;
}

interface SectorsView {
  /** The compound file: the nearest one at or above the path asked about. */
  readonly container: string;
  readonly spaces: readonly SpaceView[];
}

export interface OwnerView {
  /** The same for all of its sectors, within one space. */
  readonly id: number;
  readonly name: string;
  readonly state: SectorState;
  /** For a stream. */
  readonly path?: string;
}

export interface SectorCells {
  /** Each cell's index in `owners`. A cell of several sectors shows the worst state among them. */
  readonly cells: Uint32Array;
  readonly owners: readonly OwnerView[];
}

export interface SectorCalls {
  sectors(path: string): Promise<SectorsView | undefined>;
  /** `count` cells of `perCell` sectors each, from sector `first`. */
  sectorCells(container: string, space: number, first: number, perCell: number, count: number): Promise<SectorCells>;
  /** A stream's sectors in chain order, as runs of [first, count]. */
  chain(path: string): Promise<{ readonly space: number; readonly runs: readonly Range[] } | undefined>;
  /** A sector's bytes: in the stream that owns it, or else in the container. */
  sectorLocation(container: string, space: number, sector: number): Promise<StreamLocation>;
}
