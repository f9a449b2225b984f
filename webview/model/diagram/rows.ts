import type { DiagramNode } from "./graph";

/** More would not be legible in an editor of half width. */
const MAX_NODES_IN_ROW = 4;

/** The nodes that a line leads from, to this one. */
export const sourcesOf = ({ inputs, mustEqual }: DiagramNode): readonly string[] =>
  mustEqual ? [...inputs, mustEqual] : inputs;

/** The row of each node, from 0. A node is below its sources, and as near to its users as there is room. */
export function rowsOf(nodes: readonly DiagramNode[]): Map<string, number> {
  const rows = new Map<string, number>();
  const rowOf = (id: string | undefined): number => rows.get(id ?? "") ?? 0;
  const isFull = (row: number): boolean => [...rows.values()].filter((at) => at === row).length >= MAX_NODES_IN_ROW;
  for (const [index, node] of nodes.entries()) {
    const sources = sourcesOf(node);
    // A stage that starts from a value of its own is level with the end of the stage before.
    const start = rowOf(nodes.slice(0, index).findLast(({ stage }) => stage !== node.stage)?.id);
    let row = sources.length ? 1 + Math.max(...sources.map(rowOf)) : start;
    while (isFull(row)) row++;
    rows.set(node.id, row);
  }
  for (const { id } of [...nodes].reverse()) {
    const users = nodes.filter((node) => sourcesOf(node).includes(id));
    if (!users.length) continue;
    let row = Math.min(...users.map((user) => rowOf(user.id))) - 1;
    while (row > rowOf(id) && isFull(row)) row--;
    rows.set(id, row);
  }
  const used = [...new Set(rows.values())].sort((a, b) => a - b);
  return new Map([...rows].map(([id, row]) => [id, used.indexOf(row)]));
}
