import type { OwnerView, SectorState } from "../../../src/protocol";
import { ownerColour } from "../../model/sector-grid";

type Context = CanvasRenderingContext2D;

export interface Theme {
  readonly foreground: string;
  readonly background: string;
  readonly error: string;
  readonly warning: string;
  readonly focus: string;
  readonly font: string;
}

export function currentTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  return {
    foreground: variable("editor-foreground"),
    background: variable("editor-background"),
    error: variable("editorError-foreground"),
    warning: variable("editorWarning-foreground"),
    focus: variable("focusBorder"),
    font: variable("editor-font-family"),
  };
}

/** Sizes a canvas for the screen's pixels, and clears it. */
export function freshContext(canvas: HTMLCanvasElement | null, width: number, height: number): Context | undefined {
  if (!canvas) return undefined;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const context = canvas.getContext("2d") ?? undefined;
  context?.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

type Stroke = readonly [x1: number, y1: number, x2: number, y2: number];

/** Each state has a mark of its own, so that none is told by colour alone. */
const STROKES: Partial<Record<SectorState, readonly Stroke[]>> = {
  structure: [
    [0, 0.85, 1, 0.85],
    [0, 0.15, 1, 0.15],
  ],
  orphaned: [
    [0, 1, 1, 0],
    [0, 0.5, 0.5, 0],
    [0.5, 1, 1, 0.5],
  ],
  shared: [
    [0, 0, 1, 1],
    [0, 1, 1, 0],
  ],
  "past-end": [[0, 0, 1, 1]],
};

const INK = "#1b1b1b";
const MIN_LABELLED_SIZE = 28;

function fillOf({ id, state }: Pick<OwnerView, "id" | "state">, theme: Theme): string | undefined {
  if (state === "used") return ownerColour(id);
  if (state === "structure") return `hsl(220 8% ${58 + (id % 3) * 10}%)`;
  return state === "orphaned" ? theme.warning : state === "shared" ? theme.error : undefined;
}

export interface Cell {
  readonly x: number;
  readonly y: number;
  readonly side: number;
  readonly owner: Pick<OwnerView, "id" | "state">;
  readonly label?: string;
}

export function paintCell(context: Context, { x, y, side, owner, label }: Cell, theme: Theme): void {
  const fill = fillOf(owner, theme);
  context.lineWidth = 1;
  context.fillStyle = fill ?? theme.background;
  context.fillRect(x, y, side, side);
  context.strokeStyle = fill ? INK : owner.state === "free" ? "#808080" : theme.error;
  if (!fill) context.strokeRect(x + 0.5, y + 0.5, side - 1, side - 1);
  const strokes = STROKES[owner.state];
  if (strokes) {
    context.beginPath();
    for (const [x1, y1, x2, y2] of strokes) {
      context.moveTo(x + x1 * side, y + y1 * side);
      context.lineTo(x + x2 * side, y + y2 * side);
    }
    context.stroke();
  }
  if (label === undefined || side < MIN_LABELLED_SIZE || label.length * 6 > side - 2) return;
  if (strokes) context.fillRect(x + side / 2 - 3 * label.length, y + side / 2 - 6, 6 * label.length, 11);
  context.font = `10px ${theme.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = fill ? INK : theme.foreground;
  context.fillText(label, x + side / 2, y + side / 2);
}

export interface Frame {
  /** The first cell in view, which starts a row, and how many follow. */
  readonly first: number;
  readonly count: number;
  readonly columns: number;
  readonly size: number;
}

export function cornerOf(cell: number, { first, columns, size }: Frame): [x: number, y: number] {
  return [(cell % columns) * size, Math.floor((cell - first) / columns) * size];
}

/** A line through each run of a chain, a dashed one from each run to the next, and a dot where it starts. */
export function paintChain(context: Context, spans: readonly (readonly [number, number])[], frame: Frame): void {
  const { first, count, columns, size } = frame;
  const last = first + count - 1;
  const middle = (cell: number): [number, number] => {
    const [x, y] = cornerOf(cell, frame);
    return [x + size / 2 - 0.5, y + (size > MIN_LABELLED_SIZE ? size - 7 : size / 2 - 0.5)];
  };
  const [runs, jumps] = [new Path2D(), new Path2D()];
  const join = (path: Path2D, from: number, to: number): void => {
    path.moveTo(...middle(from));
    path.lineTo(...middle(to));
  };
  const visible = (cell: number): boolean => cell >= first && cell <= last;
  spans.forEach(([start, end], index) => {
    for (let cell = Math.max(start, first); cell <= Math.min(end, last); cell += columns - (cell % columns)) {
      join(runs, cell, Math.min(end, cell - (cell % columns) + columns - 1));
    }
    const next = spans[index + 1]?.[0];
    if (next !== undefined && (visible(end) || visible(next))) join(jumps, end, next);
  });
  const start = spans[0]?.[0];
  if (start !== undefined) {
    runs.moveTo(...middle(start));
    runs.arc(...middle(start), size > 14 ? 2.5 : 1.5, 0, 2 * Math.PI);
  }
  const stroke = (path: Path2D, colour: string, width: number, dash: number[]): void => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
    context.setLineDash(dash);
    context.stroke(path);
  };
  stroke(jumps, "#ffffffb0", 3, []);
  stroke(jumps, INK, 1.25, [3, 4]);
  stroke(runs, INK, size > 14 ? 2 : 1, []);
}
