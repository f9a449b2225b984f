import { Mark, type Range, type Settings } from "../../src/protocol";

/** A multiple of every row width, so that no row lies in two pages. */
export const PAGE_BYTES = 6144;

export type ByteView = "plain" | "stored" | "both";

/** The mark gutter, the gaps and the scrollbar, in characters. */
const FIXED_WIDTH = 6;
/** Type a little smaller than the editor's reads better than half as many bytes to a row. */
const MIN_SCALE = 0.82;

interface RowFit {
  readonly perRow: number;
  /** Of the editor's font size. */
  readonly scale: number;
  /** In characters. */
  readonly width: number;
}

/** `room` is in characters of the editor's font. */
export function fitRow(setting: Settings["bytesPerRow"], room: number, digits: number, hexColumns: number): RowFit {
  const widthOf = (count: number): number => FIXED_WIDTH + digits + hexColumns + count * (3 * hexColumns + 1);
  const fits = (count: number): boolean => widthOf(count) * (count === 32 ? 1 : MIN_SCALE) <= room;
  const perRow = setting === "auto" ? ([32, 16, 8].find(fits) ?? 4) : setting;
  const width = widthOf(perRow);
  return { perRow, width, scale: fits(perRow) ? Math.min(1, Math.floor((100 * room) / width) / 100) : 1 };
}

/** A bit for each byte of a row, of at most 32, that lies in the ranges. */
export function maskOf(ranges: readonly Range[], offset: number, count: number): number {
  let mask = 0;
  for (const [at, size] of ranges) {
    const start = Math.max(0, at - offset);
    const end = Math.min(count, at + size - offset);
    if (start < end) mask |= (-1 >>> (32 - (end - start))) << start;
  }
  return mask;
}

/** Which bytes of a row are selected, in the selected structure, or under a finding. */
export interface RowMasks {
  readonly selected: number;
  readonly current: number;
  readonly error: number;
  readonly warning: number;
  readonly note: number;
}

/** Neighbouring bytes that look the same. */
export interface Run {
  readonly start: number;
  end: number;
  readonly look: string;
}

function lookOf(mark: number, bit: number, masks: RowMasks, ciphertext: boolean): string {
  let look = mark & Mark.tint ? `tint${mark & Mark.tint}` : "";
  if (ciphertext && mark & Mark.encrypted) look = "cipher";
  else if (mark & Mark.unknown) look = "unknown";
  if (masks.selected & bit) look += " selected";
  else if (masks.current & bit) look += " current";
  if (masks.error & bit) look += " under-error";
  else if (masks.warning & bit) look += " under-warning";
  else if (masks.note & bit) look += " under-note";
  return look;
}

/** The text column is tinted only where it is highlighted, and has no edges, so it needs far fewer runs. */
export function textMarks(marks: Uint8Array, { selected, current }: RowMasks): Uint8Array {
  const always = Mark.unknown | Mark.encrypted;
  return marks.map((mark, at) => mark & ((selected | current) & (1 << at) ? always | Mark.tint : always));
}

/** `ciphertext` says that the encrypted bytes are shown as they are stored. */
export function runsOf(marks: Uint8Array, masks: RowMasks, ciphertext: boolean): Run[] {
  const runs: Run[] = [];
  let before: string | undefined;
  marks.forEach((mark, at) => {
    const look = lookOf(mark, 1 << at, masks, ciphertext);
    const edge = mark & Mark.structureStart ? " structure-start" : mark & Mark.fieldStart ? " field-start" : "";
    const last = runs.at(-1);
    if (last && look === before && !edge) last.end = at + 1;
    else runs.push({ start: at, end: at + 1, look: look + edge });
    before = look;
  });
  return runs;
}
