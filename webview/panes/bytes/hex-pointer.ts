import { overlaps } from "../../../src/core/bytes/range";
import { drag } from "../../components/hooks";
import { clamp } from "../../model/viewport";
import { selectBytes, selection } from "../../state/selection";

interface Grid {
  readonly perRow: number;
  readonly length: number;
}

function indexInRow(column: DOMRect, x: number, perRow: number): number {
  return clamp(Math.floor(((x - column.left) / column.width) * perRow), 0, perRow - 1);
}

const columnOf = ({ target }: MouseEvent): HTMLElement | null => (target as HTMLElement).closest(".hex-row .cells");

/** The offset of the byte under the pointer. */
export function byteAt(event: MouseEvent, { perRow, length }: Grid): number | undefined {
  const column = columnOf(event);
  if (!column) return undefined;
  const row = Number(column.parentElement?.dataset.offset);
  const offset = row + indexInRow(column.getBoundingClientRect(), event.clientX, perRow);
  return offset < length ? offset : undefined;
}

/** The byte at a point that may lie above or below the view. It is worked out, since those rows do not exist. */
function byteNear(view: HTMLElement, column: DOMRect, x: number, y: number, grid: Grid): number | undefined {
  const firstRow = view.querySelector<HTMLElement>(".hex-row");
  if (!firstRow) return undefined;
  const { top, height } = firstRow.getBoundingClientRect();
  const row = Number(firstRow.dataset.offset) + Math.floor((y - top) / height) * grid.perRow;
  return clamp(row + indexInRow(column, x, grid.perRow), 0, grid.length - 1);
}

const AUTO_SCROLL_MS = 50;

/** Selects by click, Shift-click and drag. A right click within the selection keeps it, for the menu. */
export function pressOnBytes(event: PointerEvent, grid: Grid): void {
  const pressed = byteAt(event, grid);
  const column = columnOf(event)?.getBoundingClientRect();
  const now = selection.peek();
  if (pressed === undefined || !column || !now || (event.button !== 0 && event.button !== 2)) return;
  if (event.button === 2) {
    if (!overlaps(now.ranges, pressed, 1)) selectBytes(pressed);
    return;
  }
  const anchor = event.shiftKey ? (now.anchor ?? now.caret ?? pressed) : pressed;
  selectBytes(pressed, event.shiftKey ? anchor : undefined);
  if (event.pointerType === "touch") return;

  const view = event.currentTarget as HTMLElement;
  let pointer = event;
  let reached = pressed;
  const extend = (): void => {
    const offset = byteNear(view, column, pointer.clientX, pointer.clientY, grid);
    if (offset !== undefined && offset !== reached) selectBytes((reached = offset), anchor);
  };
  // Held beyond an edge, the selection goes on growing, and the view follows its caret.
  const timer = setInterval(() => {
    const box = view.querySelector(".scroller-window")?.getBoundingClientRect();
    if (!view.isConnected) clearInterval(timer);
    else if (box && (pointer.clientY < box.top || pointer.clientY > box.bottom)) extend();
  }, AUTO_SCROLL_MS);
  const move = (moved: PointerEvent): void => {
    pointer = moved;
    // A row at the edge scrolls into view when it is clicked, and a slight movement must not then count as a drag.
    if (reached !== pressed || Math.hypot(moved.clientX - event.clientX, moved.clientY - event.clientY) > 3) extend();
  };
  drag(event, move, () => clearInterval(timer));
}
