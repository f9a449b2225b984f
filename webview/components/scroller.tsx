import type { ComponentChildren, HTMLAttributes, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { clamp, topToShow, type Viewport } from "../model/viewport";
import { scrolledAt, type FocusTarget } from "../state/view";
import { drag, useFocusTarget, useSize } from "./hooks";

const MIN_THUMB_SIZE = 24;

interface ScrollbarProps {
  /** In rows. */
  readonly top: number;
  readonly shown: number;
  readonly total: number;
  readonly pixels: number;
  scrollTo(top: number): void;
}

function Scrollbar({ top, shown, total, pixels, scrollTo }: ScrollbarProps): VNode {
  const size = Math.min(pixels, Math.max(MIN_THUMB_SIZE, (pixels * shown) / total));
  const rowsPerPixel = (total - shown) / Math.max(1, pixels - size);
  const at = top / rowsPerPixel;
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.preventDefault();
    const origin = (event.currentTarget as HTMLElement).getBoundingClientRect().top;
    const y = event.clientY - origin;
    const held = y >= at && y <= at + size ? y - at : size / 2;
    const move = ({ clientY }: PointerEvent): void => scrollTo((clientY - origin - held) * rowsPerPixel);
    move(event);
    drag(event, move);
  };
  return (
    <div class="scrollbar" style={{ height: `${pixels}px` }} aria-hidden="true" onPointerDown={grab}>
      <div class="thumb" style={{ height: `${size}px`, transform: `translateY(${at}px)` }} />
    </div>
  );
}

interface ScrollerProps {
  readonly viewport: Viewport;
  /** In items, of which a row has `perRow`. */
  readonly total: number;
  readonly perRow?: number;
  readonly rowHeight: number;
  /** Stays fixed above the rows. */
  readonly heading?: ComponentChildren;
  readonly focusName?: FocusTarget;
  /** For the element that takes the focus. */
  readonly attributes: HTMLAttributes<HTMLDivElement> | Record<string, unknown>;
  /** Draws the rows that are visible. */
  children(firstRow: number, rowCount: number): ComponentChildren;
}

/** Scrolls any number of rows of one height. */
export function Scroller(props: ScrollerProps): VNode {
  const { viewport, total, perRow = 1, rowHeight, heading, focusName, attributes, children } = props;
  const [windowRef, { height }] = useSize();
  const rows = Math.ceil(total / perRow);
  const shown = height / rowHeight;
  const lastTop = Math.max(0, rows - shown);
  const topOf = (position: number): number => clamp(position / perRow, 0, lastTop);
  const scrollTo = (row: number): void => {
    viewport.position.value = clamp(row, 0, lastTop) * perRow;
    scrolledAt.value = performance.now();
  };
  const scrollBy = (pixels: number): void => scrollTo(topOf(viewport.position.peek()) + pixels / rowHeight);
  const top = topOf(viewport.position.value);
  const request = viewport.request.value;

  useLayoutEffect(() => {
    if (height === 0) return;
    viewport.rows = Math.max(1, Math.floor(shown));
    if (!request) return;
    viewport.request.value = undefined;
    const rowOf = (item: number): number => Math.floor(item / perRow);
    scrollTo(topToShow(top, shown, rowOf(request.item), rowOf(request.item + request.count - 1)));
  });

  const onWheel = (event: WheelEvent): void => {
    if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    scrollBy(event.deltaY * ([1, rowHeight, height][event.deltaMode] ?? 1) * (event.altKey ? 5 : 1));
  };
  const finger = useRef(0);
  const onTouch = ({ type, touches }: TouchEvent): void => {
    const y = touches[0]?.clientY ?? 0;
    if (type === "touchmove") scrollBy(finger.current - y);
    finger.current = y;
  };

  const first = Math.floor(top);
  const count = height === 0 ? 0 : Math.min(rows - first, Math.ceil(shown) + 1);
  return (
    <div class="scroller" onWheel={onWheel} onTouchStart={onTouch} onTouchMove={onTouch}>
      <div class="scroller-view" tabIndex={0} ref={useFocusTarget<HTMLDivElement>(focusName)} {...attributes}>
        {heading}
        <div class="scroller-window" ref={windowRef}>
          <div class="scroller-rows" style={{ transform: `translateY(${Math.round((first - top) * rowHeight)}px)` }}>
            {children(first, count)}
          </div>
        </div>
      </div>
      {lastTop > 0 && height > 0 && <Scrollbar {...{ top, shown, scrollTo }} total={rows} pixels={height} />}
    </div>
  );
}
