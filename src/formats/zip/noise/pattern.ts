import { union, type Range } from "../../../core/bytes";
import { isNoise } from "../../shared/decryptor-noise";
import { SIGNATURES } from "../headers";
import type { Span } from "../span";
import type { Damage, Evidence } from "./evidence";
import { BLOCK_SIZE, MAX_SPILL } from "./text-damage";

/** Offsets count from the start of the archive. */
export interface PeriodicDamage {
  readonly period: number;
  /** The first boundary with damage. */
  readonly first: number;
  /** The bytes of noise at each boundary, at most. Absent when everything from `first` on is noise. */
  readonly width?: number;
}

/** Boundaries at `phase` + k × `period`, in the stream's offsets. */
interface Grid {
  readonly period: number;
  readonly phase: number;
  /** How many grids as unusual as this one there are. Any of them may fit by chance. */
  readonly rivals: number;
}

/** Of Agile encryption, [MS-OFFCRYPTO] 2.3.4.15. */
export const SEGMENT_SIZE = 4096;
const PERIODS = [65536, 32768, 16384, 8192, SEGMENT_SIZE, 2048, 1024, 512];
/** A decryptor that counts StreamSize among the data has its boundaries 8 bytes off. */
const SHIFTS = [0, 8, -8];
const SHORT_BLOCK = 8;
/** A grid is claimed if damage at random places would fit it this seldom. */
const MAX_CHANCE = 1 / 2000;
/** The same for a whole block of noise that starts on a boundary, and for noise from a boundary to the end. */
const MAX_CHANCE_OF_BLOCK = 1 / 500;
const MAX_CHANCE_OF_TAIL = 1 / 40;
/** One place that lies this close to a segment boundary is worth a mention. */
const MAX_CHANCE_OF_HINT = 1 / 50;
/** Inflation gives wrong bytes for about this many before the XML breaks. */
const USUAL_DELAY = 256;
/** More signs of damage than this are not fitted to a grid. */
const MAX_DAMAGE = 20_000;
const SAMPLE_SIZE = 4096;
const MIN_TAIL_SIZE = 64;

const endOf = ([offset, length]: Range): number => offset + length;

function boundaryFrom({ period, phase }: Grid, offset: number): number {
  return phase + period * Math.ceil((offset - phase) / period);
}

function usualGrids(start: number, periods: readonly number[]): Grid[] {
  return SHIFTS.flatMap((shift) =>
    periods.map((period) => ({
      period,
      phase: start + shift,
      rivals: (shift ? 4 : 1) * (period === SEGMENT_SIZE ? 1 : 2),
    })),
  );
}

/** Grids through the first places that are known closely: at any phase, and with any period. */
function measuredGrids(start: number, damage: readonly Damage[]): Grid[] {
  const aligned = (offset: number): number => offset - ((offset - start) % SHORT_BLOCK);
  const runs = damage.filter(({ kind }) => kind === "run").map(({ range }) => range[0]);
  const ends = damage
    .filter(({ kind }) => kind === "before")
    .slice(0, 2)
    .map(({ range }) => aligned(endOf(range)));
  const near = (offset: number, count: number, step: number): number[] =>
    Array.from({ length: count }, (_, index) => offset - index * step);
  const phases = [
    ...runs.slice(0, 1).flatMap((offset) => near(offset, SHORT_BLOCK, 1)),
    ...ends.flatMap((offset) => near(offset, BLOCK_SIZE, SHORT_BLOCK)),
  ];
  const grids = phases.flatMap((phase) => PERIODS.map((period) => ({ period, phase, rivals: 4 * period })));
  const distances = runs.slice(1, 4).map((offset, index) => aligned(offset) - aligned(runs[index] as number));
  for (const period of distances.filter((distance) => distance >= 4 * BLOCK_SIZE))
    grids.push({ period, phase: aligned(runs[0] as number), rivals: period ** 2 / SHORT_BLOCK });
  return grids;
}

/** The boundary whose noise accounts for some damage, and the chance that damage at a random place fits as well. */
function account(grid: Grid, { kind, range, ...more }: Damage): { boundary: number; chance: number } | undefined {
  const touching = (each: Range): number | undefined => {
    const boundary = boundaryFrom(grid, each[0] - BLOCK_SIZE + 1);
    return boundary < endOf(each) ? boundary : undefined;
  };
  const other = "other" in more ? more.other : undefined;
  const boundary = touching(range) ?? (other && touching(other));
  if (boundary === undefined) return undefined;
  const fitting = (width: number): { boundary: number; chance: number } => ({
    boundary,
    chance: Math.min(1, width / grid.period),
  });
  if (kind === "before") return fitting(endOf(range) - boundary + SHORT_BLOCK);
  if (kind === "among") return fitting(range[1] + BLOCK_SIZE + (other ? other[1] + BLOCK_SIZE : 0));
  const isInside = range[0] >= boundary && endOf(range) <= boundary + BLOCK_SIZE + MAX_SPILL;
  return isInside ? fitting(range[0] - boundary + 2) : undefined;
}

/** How likely it is that a grid fits by chance. Nothing if it leaves damage out, or passes through sound bytes. */
function fit(
  grid: Grid,
  damage: readonly Damage[],
  sound: readonly Range[],
): { first: number; chance: number } | undefined {
  // One block of noise can give several signs, which count once.
  const chances = new Map<number, number>();
  for (const each of damage) {
    const found = account(grid, each);
    if (!found) return undefined;
    chances.set(found.boundary, Math.min(found.chance, chances.get(found.boundary) ?? 1));
  }
  const first = Math.min(...chances.keys());
  // The first segment may be right, and a short block at the second boundary may go unseen.
  const from = Math.min(first, boundaryFrom(grid, (sound[0]?.[0] ?? first) + 2 * grid.period));
  if (sound.some((range) => boundaryFrom(grid, Math.max(from, range[0])) + SHORT_BLOCK <= endOf(range)))
    return undefined;
  const chance = [...chances.values()].reduce((product, each) => product * each, grid.rivals);
  const located = [...chances.values()].filter((each) => each < 1).length;
  const isBlock = damage.some(({ kind, range }) => kind === "run" && range[1] >= SHORT_BLOCK - 2);
  const limit = isBlock ? MAX_CHANCE_OF_BLOCK : located > 1 ? MAX_CHANCE : 0;
  return limit > 0 && chance <= limit ? { first, chance } : undefined;
}

function blockNoise(span: Span, evidence: Evidence): PeriodicDamage | undefined {
  const { damage } = evidence;
  const sound = union(evidence.sound);
  const [best] = [...usualGrids(span.start, PERIODS), ...measuredGrids(span.start, damage)]
    .flatMap((grid) => {
      const found = fit(grid, damage, sound);
      return found && found.first >= span.start ? { grid, ...found } : [];
    })
    .sort((a, b) => a.chance - b.chance);
  if (!best) return undefined;
  const runs = damage.filter(({ kind }) => kind === "run").map(({ range }) => range);
  const isShort =
    runs.length > 1 &&
    runs.every((run) => endOf(run) <= boundaryFrom(best.grid, run[0] - BLOCK_SIZE) + SHORT_BLOCK + MAX_SPILL);
  return { period: best.grid.period, first: best.first - span.start, width: isShort ? SHORT_BLOCK : BLOCK_SIZE };
}

/** Whether there are random bytes, and no ZIP header, from an offset to the end. */
export function isNoiseFrom(span: Span, offset: number): boolean {
  const size = Math.min(SAMPLE_SIZE, span.end - offset);
  if (size < MIN_TAIL_SIZE || ![offset, span.end - size].every((at) => isNoise(span.source.read(at, size))))
    return false;
  for (const [, signature] of span.signatures(offset))
    if (signature === SIGNATURES.local || signature === SIGNATURES.central) return false;
  return true;
}

/** Noise that starts on a boundary and never ends. An archive that is only cut off has no damage before its end. */
function endlessNoise(span: Span, { damage, sound }: Evidence): PeriodicDamage | undefined {
  const [first] = damage;
  if (!first) return undefined;
  const { kind, range } = first;
  const place = ("other" in first && first.other) || range;
  const to = kind === "run" ? range[0] + 1 : endOf(place);
  const from = kind === "run" ? to - BLOCK_SIZE : kind === "before" ? Math.max(range[0], to - USUAL_DELAY) : place[0];
  const soundEnd = sound.reduce((most, each) => Math.max(most, endOf(each)), span.start + 1);
  for (const grid of usualGrids(
    span.start,
    PERIODS.filter((period) => period <= SEGMENT_SIZE),
  )) {
    const boundary = boundaryFrom(grid, Math.max(from, soundEnd));
    const spread = kind === "among" ? place[1] : to - boundary;
    const isChance = ((grid.phase === span.start ? 1 : grid.rivals) * spread) / grid.period > MAX_CHANCE_OF_TAIL;
    if (boundary >= to || isChance || boundary - span.start < grid.period - SHORT_BLOCK) continue;
    return isNoiseFrom(span, boundary) ? { period: grid.period, first: boundary - span.start } : undefined;
  }
  return undefined;
}

/** The regular pattern that accounts for all the damage, if chance does not. */
export function patternOf(span: Span, evidence: Evidence): PeriodicDamage | undefined {
  const { length } = evidence.damage;
  if (length === 0 || length > MAX_DAMAGE) return undefined;
  return blockNoise(span, evidence) ?? endlessNoise(span, evidence);
}

/** The segment boundary, from the archive's start, at which the first damage starts. It may lie there by chance. */
export function boundaryOfFirstDamage(span: Span, { damage: [first] }: Evidence): number | undefined {
  const found = first && account({ period: SEGMENT_SIZE, phase: span.start, rivals: 1 }, first);
  return found && found.chance <= MAX_CHANCE_OF_HINT && found.boundary > span.start
    ? found.boundary - span.start
    : undefined;
}
