import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { OwnerView } from "../../../src/protocol";
import { cornerOf, currentTheme, freshContext, paintCell, paintChain, type Frame, type Theme } from "./paint";

/** A canvas does not follow the theme by itself. */
function useTheme(): Theme {
  const [theme, setTheme] = useState(currentTheme);
  useEffect(() => {
    const observer = new MutationObserver(() => setTheme(currentTheme()));
    observer.observe(document.body, { attributes: true });
    return () => observer.disconnect();
  }, []);
  return theme;
}

const SWATCH = 13;

export function Swatch({ owner }: { owner: Pick<OwnerView, "id" | "state"> }): VNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useLayoutEffect(() => {
    const context = freshContext(ref.current, SWATCH, SWATCH);
    if (context) paintCell(context, { x: 0, y: 0, side: SWATCH, owner }, theme);
  }, [owner.id, owner.state, theme]);
  return <canvas ref={ref} aria-hidden="true" />;
}

interface CanvasProps {
  readonly frame: Frame;
  readonly perCell: number;
  /** Of the cells in view. Absent for those that have not arrived. */
  readonly owners: readonly (OwnerView | undefined)[];
  readonly chain: readonly (readonly [number, number])[];
  readonly cursor: number;
  onPoint(cell: number | undefined): void;
  onChoose(cell: number): void;
}

export function SectorCanvas({ frame, perCell, owners, chain, cursor, onPoint, onChoose }: CanvasProps): VNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const { first, count, columns, size } = frame;

  useLayoutEffect(() => {
    const context = freshContext(ref.current, columns * size, Math.ceil(count / columns) * size);
    if (!context) return;
    owners.forEach((owner, index) => {
      const [x, y] = cornerOf(first + index, frame);
      if (owner) paintCell(context, { x, y, side: size - 1, owner, label: String((first + index) * perCell) }, theme);
    });
    paintChain(context, chain, frame);
  }, [first, count, columns, size, perCell, owners.filter(Boolean).length, owners[0], chain, theme]);

  const cellAt = ({ offsetX, offsetY }: MouseEvent): number | undefined => {
    const index = Math.floor(offsetY / size) * columns + Math.min(columns - 1, Math.floor(offsetX / size));
    return index >= 0 && index < count ? first + index : undefined;
  };
  const [x, y] = cornerOf(cursor, frame);
  return (
    <>
      <canvas
        ref={ref}
        data-first={first * perCell}
        data-columns={columns}
        data-size={size}
        aria-busy={owners.includes(undefined)}
        onMouseMove={(event) => onPoint(cellAt(event))}
        onMouseLeave={() => onPoint(undefined)}
        onClick={(event) => {
          const cell = cellAt(event);
          if (cell !== undefined) onChoose(cell);
        }}
      />
      <i
        class="sector-cursor"
        style={{ left: `${x}px`, top: `${y}px`, width: `${size - 1}px`, height: `${size - 1}px` }}
      />
    </>
  );
}
