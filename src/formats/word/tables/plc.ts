import type { Cursor, Decoder, Label } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { WordDocument } from "../document";
import type { Story } from "../fib/fib";
import { rules } from "../rules";

/** The elements of a PLC. */
export interface Elements {
  readonly name: string;
  readonly size: number;
  /** Makes one field. */
  read(r: Cursor, index: number): unknown;
}

export const plcCount = (size: number, elementSize: number): number =>
  Math.max(0, Math.floor((size - 4) / (4 + elementSize)));

/** [MS-DOC] 2.2.2: n + 1 positions, then n elements. Reads to the end. */
export function plc(r: Cursor, position: Label<number>, elements?: Elements, positions: string = "aCP"): void {
  const { remaining: size, position: start } = r;
  const step = 4 + (elements?.size ?? 0);
  const count = plcCount(size, step - 4);
  if (size < 4 || (size - 4) % step) {
    r.unknown();
    const message = `A PLC is ${counted(size, "byte")} long; it must be 4 more than a multiple of ${step}. Its last position is probably missing, or its elements have the wrong size.`;
    return r.problem(rules.plcSize, start, message, { found: size });
  }
  r.summary(() => counted(count, "entry", "entries"));
  r.table(positions, count + 1, (item, index) => item.i32(`[${index}]`, position), 4);
  if (elements) r.table(elements.name, count, elements.read, elements.size);
}

/** The decoder of a PLC whose positions are characters of a story. */
export function plcIn(story: Story, elements?: Elements): Decoder<WordDocument> {
  return (r, document) => plc(r, (cp) => ({ link: document.character(cp, story) }), elements);
}
