import { append, startsWith, type Range } from "../../core/bytes";
import { streamEntry, type StreamEntry } from "../contracts";
import { computedField } from "../shared/computed-field";
import { isWhole, type CompoundFile } from "./compound-file";
import { isOrphan, isUnaccounted } from "./sector-map";
import type { Space } from "./space";

export const RECOVERED = "[Recovered]";
const CAVEAT =
  "Its name and size are lost. Where the FAT is lost too, its sectors are taken in file order, which may be wrong.";

/** The first bytes of a workbook's BOF, a FIB, a property set, a ZIP and a compound file. */
const STREAM_STARTS: readonly (readonly number[])[] = [
  [0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x05, 0x00],
  [0x09, 0x08, 0x08, 0x00, 0x00, 0x05, 0x05, 0x00],
  [0xec, 0xa5, 0xc1, 0x00],
  [0xfe, 0xff, 0x00, 0x00],
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

function looksLikeStart(space: Space, sector: number): boolean {
  const head = space.source.read(space.offsetOf(sector), 8);
  return STREAM_STARTS.some((start) => startsWith(head, start));
}

/** Stray sectors as chains where the FAT still links them, and as plain runs where it is lost. */
function strayRuns(space: Space): Range[][] {
  const taken = new Uint8Array(space.sectorCount);
  const isStray = (sector: number): boolean =>
    sector < space.sectorCount && !taken[sector] && (isOrphan(space, sector) || isUnaccounted(space, sector));
  const found: Range[][] = [];
  for (const headsOnly of [true, false]) {
    for (let start = 0; start < space.sectorCount; start++) {
      if (!isStray(start) || (headsOnly && !space.startsChain(start))) continue;
      const runs: Range[] = [];
      for (let sector = start; isStray(sector);) {
        if (sector !== start && isUnaccounted(space, sector) && looksLikeStart(space, sector)) break;
        taken[sector] = 1;
        append(runs, sector, 1);
        sector = isUnaccounted(space, sector) ? sector + 1 : (space.table[sector] as number);
      }
      found.push(runs);
    }
  }
  return found;
}

/** When the directory or the FAT is lost: what the sectors that no stream reaches still hold. */
export function recoveredStreams(file: CompoundFile): StreamEntry[] {
  if (file.directory.root && isWhole(file.directoryChain) && !file.space.tableLost) return [];
  return strayRuns(file.space).map((runs) => ({
    ...streamEntry(`From sector ${runs[0]?.[0]}`, file.space.sourceOf({ runs })),
    details: () => [computedField("Recovered", CAVEAT)],
  }));
}
