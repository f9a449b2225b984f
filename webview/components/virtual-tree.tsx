import type { ComponentChildren, VNode } from "preact";
import type { Address } from "../../src/protocol";
import { isWithin } from "../model/address";
import type { Line, Tree } from "../model/tree";
import type { Viewport } from "../model/viewport";
import { attempt } from "../state/file";
import type { FocusTarget } from "../state/view";
import { Icon } from "./icon";
import { VirtualList, type ListRow } from "./virtual-list";

/** Deeper rows are not indented further, or they would have no room left. */
const MAX_INDENT = 14;

interface TreeProps<T> {
  readonly label: string;
  readonly tree: Tree<T>;
  readonly viewport: Viewport;
  readonly focusName?: FocusTarget;
  /** `lead` is the indent and the twistie. */
  row(row: T, lead: ComponentChildren): ListRow;
  /** Each of these is given the rows from the top down. */
  onSelect(trail: readonly T[]): void;
  onToggle?(trail: readonly T[], expanded: boolean): void;
  /** Says whether Enter or a double click has done something other than toggle the row. */
  onOpen?(row: T): boolean;
}

export function VirtualTree<T>(props: TreeProps<T>): VNode {
  const { label, tree, viewport, focusName, row: drawRow, onSelect, onToggle, onOpen } = props;
  const { size } = tree;
  const activeLine = (): number => (tree.active.value ? tree.lineOf(tree.active.value) : -1);

  const moveTo = (address: Address): void => {
    tree.active.value = address;
    void attempt(async () => {
      const trail = await tree.trail(address);
      if (trail && tree.active.peek() === address) onSelect(trail);
    });
  };

  const toggle = ({ address, row, ancestors, expanded }: Line<T>): void => {
    if (!row || !tree.source.expandable(row)) return;
    onToggle?.([...ancestors, row], !expanded);
    if (!expanded) return void attempt(() => tree.expand(address));
    tree.collapse(address);
    const active = tree.active.peek();
    if (active && active.length > address.length && isWithin(active, address)) moveTo(address);
  };

  const onKey = (key: string): boolean => {
    const at = activeLine();
    if (at < 0 || !["ArrowLeft", "ArrowRight", " "].includes(key)) return false;
    const line = tree.line(at);
    const step = (address: Address): void => {
      moveTo(address);
      viewport.reveal(tree.lineOf(address));
    };
    if (key === " " || line.expanded === (key === "ArrowLeft")) toggle(line);
    else if (key === "ArrowLeft" && line.address.length > 1) step(line.address.slice(0, -1));
    else if (key === "ArrowRight" && at + 1 < size) step(tree.line(at + 1).address);
    return true;
  };

  const open = (at: number): void => {
    const line = tree.line(at);
    if (line.row && !onOpen?.(line.row)) toggle(line);
  };

  const row = (at: number): ListRow => {
    const line = tree.line(at);
    const { address, expanded } = line;
    const expandable = line.row !== undefined && tree.source.expandable(line.row);
    const press = (event: MouseEvent): void => {
      if (!expandable || event.button !== 0) return;
      event.stopPropagation();
      if (event.type === "mousedown") toggle(line);
    };
    const lead = (
      <>
        <span class="indent" style={{ "--depth": Math.min(MAX_INDENT, address.length - 1) }} />
        <span class="twistie" onMouseDown={press} onDblClick={press}>
          {expandable && <Icon name={expanded ? "chevron-down" : "chevron-right"} />}
        </span>
      </>
    );
    const waiting = { content: [lead, <span class="dim">…</span>], attributes: { "aria-busy": true } };
    const { content, attributes } = line.row ? drawRow(line.row, lead) : waiting;
    const position = {
      "aria-level": address.length,
      "aria-posinset": (address.at(-1) ?? 0) + 1,
      "aria-setsize": line.siblings,
      "aria-expanded": expandable ? expanded : undefined,
    };
    return { content, attributes: { ...position, ...attributes } };
  };

  return (
    <VirtualList
      {...{ label, viewport, focusName, size, row, onKey }}
      role="tree"
      active={activeLine()}
      onMove={(at) => moveTo(tree.line(at).address)}
      onOpen={open}
      onShow={(first, count) => tree.want(first, count)}
    />
  );
}
