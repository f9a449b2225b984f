import type { ByteSource, Range } from "../../core/bytes";
import type { Report } from "../../core/decode";
import { counted } from "../../core/text";
import { HEADER_DIFAT, HEADER_DIFAT_LENGTH, type Header } from "./header";
import { rules } from "./rules";
import { LOST, MAXREGSECT, sectorName } from "./sector-numbers";
import { Space, fillTable, tableOf } from "./space";

export interface Fat {
  readonly space: Space;
  /** In table order. Some may lie past the end of the file. */
  readonly fatSectors: readonly number[];
  readonly difatSectors: readonly number[];
  /** The first table sector that the file is too short to hold. */
  readonly missing?: string;
}

interface Difat {
  readonly locations: number[];
  readonly sectors: number[];
  missing?: string;
}

/** [MS-CFB] 2.5 */
function readDifat(source: ByteSource, header: Header, report: Report): Difat {
  const { sectorSize, firstDifatSector } = header;
  const difat: Difat = { locations: [...tableOf(source.read(...HEADER_DIFAT))], sectors: [] };
  const seen = new Set<number>();
  let link = firstDifatSector.range;
  // Some writers leave 0 rather than ENDOFCHAIN where there is no DIFAT sector, so only what is needed is followed.
  const wanted = Math.min(header.fatSectors.value, source.length / sectorSize + HEADER_DIFAT_LENGTH);
  for (let sector = firstDifatSector.value; sector <= MAXREGSECT && difat.locations.length < wanted;) {
    if (seen.has(sector)) {
      const message = `The chain of DIFAT sectors comes back to sector ${sector}.`;
      report({ rule: rules.chainLoop, message, ranges: [link] });
      break;
    }
    const offset = (sector + 1) * sectorSize;
    if (offset + sectorSize > source.length) return { ...difat, missing: `DIFAT sector ${sector}` };
    const entries = tableOf(source.read(offset, sectorSize));
    seen.add(sector);
    difat.sectors.push(sector);
    difat.locations.push(...entries.subarray(0, -1));
    link = [offset + sectorSize - 4, 4];
    sector = entries.at(-1) as number;
  }
  return difat;
}

function checkDifat(header: Header, difat: Difat, listed: readonly number[], report: Report): void {
  const { value: expected, range } = header.fatSectors;
  const found = listed.length;
  if (found < expected && !difat.missing) {
    const cause =
      found === HEADER_DIFAT_LENGTH && difat.sectors.length === 0
        ? `The header has room for ${HEADER_DIFAT_LENGTH}; the writer must put the rest in DIFAT sectors, and wrote none`
        : "The count is wrong, or the list was not written in full";
    const message = `The header counts ${counted(expected, "FAT sector")}, but the DIFAT lists ${found}. ${cause}.`;
    const difatFields: Range = [header.firstDifatSector.range[0], 8];
    report({ rule: rules.difat, message, ranges: [range, difatFields], found, expected });
  } else if (found > expected) {
    const message = `The header counts ${counted(expected, "FAT sector")}, but the DIFAT lists ${found} and the file needs them.`;
    report({ rule: rules.difat, message, ranges: [range], found: expected, expected: found });
  } else if (!difat.missing && difat.sectors.length !== header.difatSectors.value) {
    const [{ value: found, range }, expected] = [header.difatSectors, difat.sectors.length];
    const message = `The header counts ${counted(found, "DIFAT sector")}, but the FAT takes ${expected} to list.`;
    report({ rule: rules.difat, severity: "warning", message, ranges: [range], found, expected });
  }
  const seen = new Set<number>();
  const repeat = listed.find((sector) => seen.size === seen.add(sector).size);
  if (repeat === undefined) return;
  const message = `The DIFAT lists ${sectorName(repeat)} as a FAT sector more than once.`;
  report({ rule: rules.difat, subject: "repeat", message, ranges: [HEADER_DIFAT] });
}

/** [MS-CFB] 2.3 */
export function readFat(source: ByteSource, header: Header, report: Report): Fat {
  const { sectorSize } = header;
  const perSector = sectorSize / 4;
  const inFile = Math.ceil(source.length / sectorSize) - 1;
  const needed = Math.ceil(inFile / perSector);
  const difat = readDifat(source, header, report);

  const listed: number[] = [];
  for (const sector of difat.locations) {
    // Past the header's count, an entry is used only while the file has sectors that the FAT does not yet cover.
    const beyondCount = listed.length >= header.fatSectors.value;
    if (sector > MAXREGSECT) break;
    if (beyondCount && (listed.length >= needed || listed.includes(sector) || sector >= inFile)) break;
    listed.push(sector);
  }
  checkDifat(header, difat, listed, report);

  // The table is kept in proportion to the file, whatever the header claims.
  const fatSectors = listed.slice(0, 4 * needed + HEADER_DIFAT_LENGTH);
  const table = new Uint32Array(fatSectors.length * perSector).fill(LOST);
  let { missing } = difat;
  for (const [index, sector] of fatSectors.entries()) {
    const entries = fillTable(table, index * perSector, source.read((sector + 1) * sectorSize, sectorSize));
    if (index * perSector + entries < Math.min(inFile, (index + 1) * perSector) || entries === 0) {
      missing ??= `FAT sector ${sector}`;
    }
  }
  const lost = missing !== undefined || listed.length < header.fatSectors.value;
  const space = new Space("sector", source, sectorSize, sectorSize, table, lost);
  space.claimListed({ name: "FAT", state: "structure" }, fatSectors);
  space.claimListed({ name: "DIFAT", state: "structure" }, difat.sectors);
  return { space, fatSectors, difatSectors: difat.sectors, missing };
}
