import { hex } from "../../core/bytes";
import type { Annotation } from "../../core/decode";

/** [MS-CFB] 2.1 */
export const MAXREGSECT = 0xfffffffa;
export const DIFSECT = 0xfffffffc;
export const FATSECT = 0xfffffffd;
export const ENDOFCHAIN = 0xfffffffe;
export const FREESECT = 0xffffffff;
/** The reserved value marks the entries of a FAT sector that is missing from the file. */
export const LOST = 0xfffffffb;

const SPECIAL: Readonly<Record<number, string>> = {
  [LOST]: "the reserved value 0xFFFFFFFB",
  [DIFSECT]: "DIFSECT",
  [FATSECT]: "FATSECT",
  [ENDOFCHAIN]: "ENDOFCHAIN",
  [FREESECT]: "FREESECT",
};

export function sectorName(value: number, unit: string = "sector"): string {
  return SPECIAL[value] ?? `${unit} ${value}`;
}

/** The label for a field that holds a sector number. */
export function sectorLabel(sectorSize: number): (value: number) => Annotation {
  return (value) => {
    if (value > MAXREGSECT) return { meaning: sectorName(value) };
    const offset = (value + 1) * sectorSize;
    return { meaning: `sector ${value}, at ${hex(offset)}`, link: { offset } };
  };
}
