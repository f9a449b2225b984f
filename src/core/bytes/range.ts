/** A run of bytes. */
export type Range = readonly [offset: number, length: number];

export function totalLength(ranges: readonly Range[]): number {
  let total = 0;
  for (const range of ranges) total += range[1];
  return total;
}

export function overlaps(ranges: readonly Range[], offset: number, length: number): boolean {
  return ranges.some(([at, size]) => at < offset + length && offset < at + size);
}

/** The parts of `ranges` that lie within the given range. */
export function clip(ranges: Iterable<Range>, offset: number, length: number): Range[] {
  const clipped: Range[] = [];
  for (const [at, size] of ranges) {
    const start = Math.max(at, offset);
    const end = Math.min(at + size, offset + length);
    if (start < end) clipped.push([start, end - start]);
  }
  return clipped;
}

/** Adds a range at the end, growing the last one when they touch. */
export function append(ranges: Range[], offset: number, length: number): void {
  if (length <= 0) return;
  const last = ranges[ranges.length - 1];
  if (last && last[0] + last[1] === offset) ranges[ranges.length - 1] = [last[0], last[1] + length];
  else ranges.push([offset, length]);
}

/** The same bytes as sorted ranges that neither touch nor overlap. */
export function union(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  let end = 0;
  for (const [at, size] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const start = Math.max(at, end);
    append(merged, start, at + size - start);
    end = Math.max(end, at + size);
  }
  return merged;
}

/** The parts of the given range that `ranges` leave out. */
export function gaps(ranges: readonly Range[], offset: number, length: number): Range[] {
  const found: Range[] = [];
  let next = offset;
  for (const [at, size] of union(clip(ranges, offset, length))) {
    append(found, next, at - next);
    next = at + size;
  }
  append(found, next, offset + length - next);
  return found;
}

/** The last index whose start is at or before `offset`, or -1. `starts` ascends. */
export function lastAtOrBefore(starts: ArrayLike<number>, offset: number, count: number = starts.length): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((starts[middle] as number) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Ranges laid end to end: maps offsets in the joined bytes back to where they came from. */
export class Extents {
  readonly length: number;
  private readonly starts: readonly number[];

  constructor(readonly ranges: readonly Range[]) {
    let total = 0;
    this.starts = ranges.map((range) => (total += range[1]) - range[1]);
    this.length = total;
  }

  /** Where a range of the joined bytes lies. An empty range keeps its place. */
  map(offset: number, length: number): Range[] {
    const mapped: Range[] = [];
    const end = Math.min(offset + length, this.length);
    for (let index = Math.max(0, lastAtOrBefore(this.starts, offset)); index < this.ranges.length; index++) {
      const [at, size] = this.ranges[index] as Range;
      const start = this.starts[index] as number;
      const skip = Math.max(0, offset - start);
      if (length === 0) return [[at + Math.min(skip, size), 0]];
      if (start >= end) break;
      append(mapped, at + skip, Math.min(size, end - start) - skip);
    }
    return mapped;
  }

  /** The offset in the joined bytes of a byte of the original, if it is among them. */
  unmap(offset: number): number | undefined {
    const index = this.ranges.findIndex(([at, size]) => at <= offset && offset < at + size);
    const range = this.ranges[index];
    return range && (this.starts[index] as number) + offset - range[0];
  }

  /** Whether one range ends and another starts at `offset`. */
  breaksAt(offset: number): boolean {
    const index = lastAtOrBefore(this.starts, offset);
    return index > 0 && this.starts[index] === offset;
  }

  /** The end of the range that holds `offset`, in the joined bytes. */
  endOfRange(offset: number): number {
    return this.starts[lastAtOrBefore(this.starts, offset) + 1] ?? this.length;
  }
}
