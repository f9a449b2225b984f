import type { DiagramNode } from "./graph";
import { withFewCrossings } from "./order";
import { rowsOf, sourcesOf } from "./rows";

/** In pixels, as is all of the layout. */
export const NODE_HEIGHT = 34;
/** A gap between rows grows with the number of lines that cross it. */
const MIN_ROW_GAP = 20;
const MAX_ROW_GAP = 34;
const ROW_GAP_PER_LINE = 6;
const MAX_NODE_WIDTH = 136;
const LANE_WIDTH = 2;
const MIN_GAP = 8;
const MAX_GAP = 20;
/** Passes over the rows, down and up in turn. */
const SWEEPS = 9;

export interface Box {
  readonly node: DiagramNode;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export type Point = readonly [x: number, y: number];

export interface Edge {
  readonly from: string;
  readonly to: string;
  /** Whether it joins two values that have to be equal. */
  readonly isComparison: boolean;
  /** Downwards. Each pair of points crosses one gap between rows, and the line is straight from one pair to the next. */
  readonly points: readonly Point[];
}

export interface DiagramLayout {
  /** In reading order. */
  readonly boxes: readonly Box[];
  readonly edges: readonly Edge[];
  readonly height: number;
}

/** A place in a row: a node, or a lane that the lines from a node pass through. */
interface Slot {
  readonly node?: DiagramNode;
  readonly row: number;
  readonly above: Set<Slot>;
  readonly below: Set<Slot>;
  width: number;
  /** Its middle. */
  x: number;
}

interface Route extends Omit<Edge, "points"> {
  readonly slots: readonly Slot[];
}

function slotsOf(nodes: readonly DiagramNode[]): { rows: Slot[][]; routes: Route[] } {
  const rowById = rowsOf(nodes);
  const rows: Slot[][] = [];
  const known = new Map<string, Slot>();
  const slotAt = (id: string, row: number): Slot => {
    const key = `${row} ${id}`;
    const node = rowById.get(id) === row ? nodes.find((other) => other.id === id) : undefined;
    const slot = known.get(key) ?? { node, row, above: new Set(), below: new Set(), width: LANE_WIDTH, x: 0 };
    if (!known.has(key)) (rows[row] ??= []).push(slot);
    known.set(key, slot);
    return slot;
  };
  const routes = nodes.flatMap((node) => {
    const end = slotAt(node.id, rowById.get(node.id) ?? 0);
    return sourcesOf(node).map((from) => {
      const first = rowById.get(from) ?? 0;
      const slots = [...Array.from({ length: end.row - first }, (_, index) => slotAt(from, first + index)), end];
      slots.reduce((upper, lower) => {
        upper.below.add(lower);
        lower.above.add(upper);
        return lower;
      });
      return { from, to: node.id, isComparison: from === node.mustEqual, slots };
    });
  });
  return { rows: withFewCrossings(rows), routes };
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: readonly number[]): number => sum(values) / values.length;
const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** Sizes the slots of a row, and puts each as near to its `x` as its neighbours and the edges allow. */
function spread(row: readonly Slot[], width: number): void {
  const count = row.filter(({ node }) => node).length;
  const room = width - (row.length - count) * LANE_WIDTH;
  const gaps = row.length - 1;
  const gap = clamp((room - count * MAX_NODE_WIDTH) / Math.max(1, gaps), MIN_GAP, MAX_GAP);
  for (const slot of row) if (slot.node) slot.width = clamp((room - gaps * gap) / count, 0, MAX_NODE_WIDTH);

  // Each slot's place with the row packed to the left, and how far to the right of that it wants to be.
  let end = -gap;
  const packed = row.map((slot) => (end += gap + slot.width) - slot.width / 2);
  const groups: number[][] = [];
  for (const [index, slot] of row.entries()) {
    let group = [slot.x - (packed[index] ?? 0)];
    // Slots that would overlap move together.
    while (groups.length > 0 && mean(groups.at(-1) ?? []) > mean(group)) group = [...(groups.pop() ?? []), ...group];
    groups.push(group);
  }
  const shifts = groups.flatMap((group) => group.map(() => clamp(mean(group), 0, width - end)));
  for (const [index, slot] of row.entries()) slot.x = (packed[index] ?? 0) + (shifts[index] ?? 0);
}

/** Moves each slot towards those that it is joined to, and centres the whole. */
function arrange(rows: readonly Slot[][], width: number): void {
  for (const row of rows) {
    for (const slot of row) slot.x = width / 2;
    spread(row, width);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const isDown = sweep % 2 === 0;
    for (const row of isDown ? rows : [...rows].reverse()) {
      for (const slot of row) {
        const [near, far] = isDown ? [slot.above, slot.below] : [slot.below, slot.above];
        const joined = [...(near.size ? near : far)];
        if (joined.length) slot.x = mean(joined.map(({ x }) => x));
      }
      spread(row, width);
    }
  }
  const slots = rows.flat();
  const left = Math.min(...slots.map((slot) => slot.x - slot.width / 2));
  const right = Math.max(...slots.map((slot) => slot.x + slot.width / 2));
  for (const slot of slots) slot.x += (width - right - left) / 2;
}

function gapBelow(row: readonly Slot[]): number {
  return clamp(ROW_GAP_PER_LINE * sum(row.map(({ below }) => below.size)), MIN_ROW_GAP, MAX_ROW_GAP);
}

/** Lays the nodes out from top to bottom, within a width. No line passes behind a node. */
export function layOut(nodes: readonly DiagramNode[], width: number): DiagramLayout {
  const { rows, routes } = slotsOf(nodes);
  arrange(rows, width);
  const topOf = (row: number): number => row * NODE_HEIGHT + sum(rows.slice(0, row).map(gapBelow));
  const boxes = rows
    .flat()
    .flatMap(({ node, row, x, width }) => (node ? { node, left: x - width / 2, top: topOf(row), width } : []));
  const edges = routes.map(({ slots, ...edge }) => ({
    ...edge,
    points: slots
      .flatMap(({ x, row }): Point[] => [
        [x, topOf(row)],
        [x, topOf(row) + NODE_HEIGHT],
      ])
      .slice(1, -1),
  }));
  return { boxes, edges, height: rows.length ? topOf(rows.length - 1) + NODE_HEIGHT : 0 };
}

/** An edge as the `d` of an SVG path. */
export function pathOf({ points }: Edge): string {
  const parts = points.map(([x, y], index) => {
    const [fromX, fromY] = points[index - 1] ?? [x, y];
    if (index % 2 === 0) return `${index ? "L" : "M"}${x} ${y}`;
    const middle = (fromY + y) / 2;
    return `C${fromX} ${middle} ${x} ${middle} ${x} ${y}`;
  });
  return parts.join("");
}
