/** Something in a row, with the lines that lead from it to the next row. */
interface Linked {
  readonly below: ReadonlySet<Linked>;
}

/** Passes over the rows, down and up in turn. */
const SWEEPS = 4;

/** How many pairs of lines cross between two rows. */
function crossings(upper: readonly Linked[] = [], lower: readonly Linked[] = []): number {
  const lines = upper.flatMap(({ below }, from) => [...below].map((to) => [from, lower.indexOf(to)] as const));
  let count = 0;
  for (const [from, to] of lines)
    count += lines.filter(([otherFrom, otherTo]) => otherFrom > from && otherTo < to).length;
  return count;
}

/** Moves one item at a time to another place in its row, for as long as that lowers the cost. */
function improved<T>(row: T[], costOf: (row: readonly T[]) => number): T[] {
  const cost = costOf(row);
  for (const item of row) {
    const rest = row.filter((other) => other !== item);
    for (const place of row.keys()) {
      const moved = [...rest.slice(0, place), item, ...rest.slice(place)];
      if (costOf(moved) < cost) return improved(moved, costOf);
    }
  }
  return row;
}

/** The rows, each in an order in which few lines cross. Where it makes no difference, the given order stays. */
export function withFewCrossings<T extends Linked>(given: readonly T[][]): T[][] {
  const total = (rows: readonly T[][]): number =>
    rows.reduce((count, row, index) => count + crossings(row, rows[index + 1]), 0);
  const rows = [...given];
  let best = [...given];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const isDown = sweep % 2 === 0;
    for (const index of isDown ? rows.keys() : [...rows.keys()].reverse()) {
      // The rows that the sweep has passed count most, since the others can still give way.
      const [above, below] = isDown ? [100, 1] : [1, 100];
      const costOf = (row: readonly T[]): number =>
        above * crossings(rows[index - 1], row) + below * crossings(row, rows[index + 1]);
      rows[index] = improved(rows[index] ?? [], costOf);
    }
    if (total(rows) < total(best)) best = [...rows];
  }
  return best;
}
