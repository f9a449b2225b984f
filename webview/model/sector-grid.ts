import type { Range } from "../../src/protocol";

export interface Zoom {
  /** A cell's side in pixels. */
  readonly size: number;
  readonly perCell: number;
}

const SIZES = [44, 30, 20, 14, 10];
const MIN_SIZE = 10;
const COLUMN_STEP = 4;

/** Level 0 is the closest. Once cells are as small as a pattern allows, each stands for more sectors. */
export function zoomAt(level: number): Zoom {
  return { size: SIZES[level] ?? MIN_SIZE, perCell: 2 ** Math.max(0, level - SIZES.length + 1) };
}

export function columnsIn(width: number, { size }: Zoom): number {
  const fit = Math.max(1, Math.floor(width / size));
  return fit < COLUMN_STEP ? fit : fit - (fit % COLUMN_STEP);
}

/** The closest level at which every sector is visible. */
export function levelToFit(sectors: number, width: number, height: number): number {
  for (let level = 0; ; level++) {
    const zoom = zoomAt(level);
    const rows = Math.ceil(sectors / zoom.perCell / columnsIn(width, zoom));
    if (rows <= 1 || rows * zoom.size <= height) return level;
  }
}

/** A chain's runs in cells, as first and last. Runs that follow on in the same or the next cell become one. */
export function chainInCells(runs: readonly Range[], perCell: number): [first: number, last: number][] {
  const spans: [number, number][] = [];
  for (const [start, count] of runs) {
    const [first, last] = [Math.floor(start / perCell), Math.floor((start + count - 1) / perCell)];
    const before = spans.at(-1);
    if (before && (first === before[1] || first === before[1] + 1)) before[1] = last;
    else spans.push([first, last]);
  }
  return spans;
}

/** Hues a golden angle apart, so that neighbouring owners differ. */
export function ownerColour(id: number): string {
  return `hsl(${Math.round(205 + id * 137.508) % 360} 48% 64%)`;
}
