import { computed, type ReadonlySignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useMemo } from "preact/hooks";
import { classes } from "../model/text";
import { movedBy, type Viewport } from "../model/viewport";
import type { FocusTarget } from "../state/view";
import { consume } from "./hooks";
import { Scroller } from "./scroller";

const ROW_HEIGHT = 22;

export interface ListRow {
  readonly content: ComponentChildren;
  readonly attributes?: Record<string, unknown>;
}

interface ListProps {
  readonly label: string;
  readonly role: "listbox" | "tree";
  readonly viewport: Viewport;
  readonly size: number;
  /** The selected row, or -1. */
  readonly active: number;
  readonly focusName?: FocusTarget;
  row(index: number): ListRow;
  onMove(index: number): void;
  /** Enter, or a double click. */
  onOpen?(index: number): void;
  /** Says whether it has dealt with the key. */
  onKey?(key: string): boolean;
  onShow?(first: number, count: number): void;
}

/** A list of any length with one selected row, worked by mouse or keyboard. */
export function VirtualList(props: ListProps): VNode {
  const { label, role, viewport, size, active, focusName, row, onMove, onOpen, onKey, onShow } = props;
  const id = useId();

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey || size === 0) return;
    if (onKey?.(event.key)) return consume(event);
    if (event.key === "Enter" && active >= 0) {
      (onOpen ?? onMove)(active);
      return consume(event);
    }
    if (event.key === "ArrowLeft" || event.key === "ArrowRight") return;
    const target = movedBy(event, active, { total: size, perRow: 1, rows: viewport.rows });
    if (target === undefined) return;
    consume(event);
    viewport.reveal(target);
    if (target !== active) onMove(target);
  };

  const draw = (index: number): VNode => {
    const { content, attributes } = row(index);
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role={role === "tree" ? "treeitem" : "option"}
        class={classes("list-row", index === active && "selected")}
        aria-selected={index === active}
        aria-posinset={index + 1}
        aria-setsize={size}
        onMouseDown={(event) => event.button !== 1 && event.button < 3 && onMove(index)}
        onDblClick={() => onOpen?.(index)}
        {...attributes}
      >
        {content}
      </div>
    );
  };

  // Scrolling alone keeps the props, so it draws only the rows that come into view.
  const drawn = useMemo(() => new Map<number, ReadonlySignal<VNode>>(), [props]);
  const rowsFrom = (first: number, count: number): VNode[] => {
    onShow?.(first, count);
    for (const index of drawn.keys()) if (index < first || index >= first + count) drawn.delete(index);
    return Array.from({ length: count }, (_, step) => {
      const index = first + step;
      const line = drawn.get(index) ?? computed(() => draw(index));
      drawn.set(index, line);
      return line.value;
    });
  };

  // The Scroller drops rows that are out of view, and an id must not point at nothing.
  const top = Math.min(viewport.position.value, Math.max(0, size - viewport.rows));
  const visible = active >= Math.floor(top) && active <= top + viewport.rows;
  const attributes = {
    role: size > 0 ? role : "group",
    "aria-label": label,
    "aria-activedescendant": visible ? `${id}-${active}` : undefined,
    // A menu that is opened by keyboard starts from the list, not from a row.
    "data-vscode-context": active >= 0 && active < size ? row(active).attributes?.["data-vscode-context"] : undefined,
    onKeyDown,
  };
  return (
    <Scroller {...{ viewport, focusName, attributes }} total={size} rowHeight={ROW_HEIGHT}>
      {rowsFrom}
    </Scroller>
  );
}
