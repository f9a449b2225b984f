import { signal, useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { grouped } from "../../../src/core/text/display";
import type { OwnerView, Range, SectorCells, SpaceView } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { consume, useSize } from "../../components/hooks";
import { Scroller } from "../../components/scroller";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { PageCache, pagesAround } from "../../model/page-cache";
import { chainInCells, columnsIn, levelToFit, zoomAt } from "../../model/sector-grid";
import { Viewport, clamp, movedBy } from "../../model/viewport";
import { attempt } from "../../state/file";
import { goToLocation } from "../../state/navigation";
import { OwnerList } from "./owner-list";
import { SectorCanvas, Swatch } from "./sector-canvas";

const PAGE_CELLS = 4096;
/** The scrollbar and the padding, in pixels. */
const MARGINS = 30;
/** A small file would otherwise open as a few huge squares. */
const MIN_INITIAL_LEVEL = 1;

/** The last view of each space, for when the user returns from a sector's bytes. */
interface MapState {
  readonly viewport: Viewport;
  readonly cursor: Signal<number>;
  /** Absent while the map is fitted to the view. */
  readonly level: Signal<number | undefined>;
  chainStart?: number;
}

const states = new Map<string, MapState>();

function stateOf(key: string): MapState {
  const state = states.get(key) ?? { viewport: new Viewport(), cursor: signal(0), level: signal(undefined) };
  states.set(key, state);
  return state;
}

interface MapProps {
  readonly container: string;
  readonly index: number;
  readonly space: SpaceView;
  /** Of the selected stream, when it lies in this space. */
  readonly runs: readonly Range[] | undefined;
}

function Readout({ cell, describe }: { cell: Signal<number | undefined>; describe(cell?: number): VNode }): VNode {
  return describe(cell.value);
}

export function SectorMap({ container, index, space, runs }: MapProps): VNode {
  const [ref, box] = useSize();
  const state = stateOf(`${index} ${container}`);
  const { viewport, cursor, level: chosenLevel } = state;
  const pointed = useSignal<number | undefined>(undefined);
  const width = Math.max(1, box.width - MARGINS);
  const fitted = Math.max(MIN_INITIAL_LEVEL, levelToFit(space.count, width, box.height - MARGINS));
  const level = Math.min(fitted, chosenLevel.value ?? fitted);
  const zoom = zoomAt(level);
  const { size, perCell } = zoom;
  const columns = columnsIn(width, zoom);
  const cells = Math.ceil(space.count / perCell);
  const cursorCell = Math.min(cells - 1, Math.floor(cursor.value / perCell));
  const chain = useMemo(() => chainInCells(runs ?? [], perCell), [runs, perCell]);
  const pages = useMemo(
    () =>
      new PageCache<SectorCells>((page) =>
        host.sectorCells(container, index, page * PAGE_CELLS * perCell, perCell, PAGE_CELLS),
      ),
    [space, perCell],
  );

  const ownerOf = (cell: number): OwnerView | undefined => {
    const page = pages.get(Math.floor(cell / PAGE_CELLS));
    return page?.owners[page.cells[cell % PAGE_CELLS] ?? -1];
  };
  const moveTo = (sector: number): void => {
    cursor.value = sector;
    pointed.value = undefined;
    viewport.reveal(sector);
  };
  const zoomBy = (step: number): void => {
    const next = clamp(level + step, 0, fitted);
    chosenLevel.value = next === fitted ? undefined : next;
    moveTo(pointed.peek() === undefined ? cursor.peek() : (pointed.peek() ?? 0) * perCell);
  };
  /** A cell of several sectors is opened up first, since it may have several owners. */
  const choose = (cell: number): void => {
    cursor.value = cell * perCell;
    if (perCell > 1) return zoomBy(-Math.min(4, Math.log2(perCell)));
    void attempt(async () => goToLocation(await host.sectorLocation(container, index, cell)));
  };

  const chainStart = runs?.[0]?.[0];
  useLayoutEffect(() => {
    const inChain = runs?.some(([start, count]) => start <= cursor.peek() && cursor.peek() < start + count);
    if (chainStart !== undefined && chainStart !== state.chainStart && !inChain) moveTo(chainStart);
    state.chainStart = chainStart ?? state.chainStart;
  }, [chainStart]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey) return;
    const target = movedBy(event, cursorCell, { total: cells, perRow: columns, rows: viewport.rows });
    const step = event.ctrlKey || event.metaKey ? undefined : { "+": -1, "=": -1, "-": 1 }[event.key];
    if (target !== undefined) moveTo(target * perCell);
    else if (step) zoomBy(step);
    else if (event.key === "Enter" || event.key === " ") choose(cursorCell);
    else return;
    consume(event);
  };

  const describe = (cell: number = cursorCell): VNode => {
    const owner = ownerOf(cell);
    const [first, last] = [cell * perCell, Math.min(space.count, (cell + 1) * perCell) - 1];
    const which = first === last ? `${space.name.replace(/s$/, "")} ${first}` : `${space.name} ${first}–${last}`;
    return (
      <span class="readout" aria-live="polite">
        {owner && <Swatch owner={owner} />}
        <span>
          {which}
          {owner && `: ${fileText(owner.name)}`}
          {owner && first < last && <span class="dim">, and maybe others</span>}
        </span>
      </span>
    );
  };

  const attributes = { role: "application", "aria-roledescription": "sector map", "aria-label": space.name, onKeyDown };
  return (
    <>
      <div class="pane-bar">
        <Readout cell={pointed} describe={describe} />
        <div class="tools">
          {perCell > 1 && <span class="dim">{grouped(perCell)} to a square</span>}
          <Button icon="zoom-in" label="Zoom in" shortcut="+" disabled={level === 0} onClick={() => zoomBy(-1)} />
          <Button icon="zoom-out" label="Zoom out" shortcut="-" disabled={level === fitted} onClick={() => zoomBy(1)} />
        </div>
      </div>
      {pages.failure.value && (
        <p class="list-caption" role="alert">
          {pages.failure.value}
        </p>
      )}
      <div class="sector-map" ref={ref}>
        {box.width > 0 && (
          <Scroller {...{ viewport, attributes }} total={space.count} perRow={columns * perCell} rowHeight={size}>
            {(firstRow, rowCount) => {
              const first = firstRow * columns;
              const count = Math.max(0, Math.min(cells - first, rowCount * columns));
              if (count > 0) pages.want(pagesAround(first, first + count - 1, PAGE_CELLS, cells, 1));
              return (
                <SectorCanvas
                  {...{ perCell, chain }}
                  frame={{ first, count, columns, size }}
                  owners={Array.from({ length: count }, (_, step) => ownerOf(first + step))}
                  cursor={cursorCell}
                  onPoint={(cell) => (pointed.value = cell)}
                  onChoose={choose}
                />
              );
            }}
          </Scroller>
        )}
      </div>
      <OwnerList pages={pages} page={Math.floor(viewport.position.value / perCell / PAGE_CELLS)} />
    </>
  );
}
