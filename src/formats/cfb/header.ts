import { hex, isZero } from "../../core/bytes";
import { inHex, type Cursor, type Severity } from "../../core/decode";
import { NULL_GUID } from "../../core/text";
import { rules } from "./rules";
import { sectorNote } from "./sector-numbers";

export const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
export const HEADER_SIZE = 512;
export const HEADER_DIFAT_LENGTH = 109;
export const MINI_SECTOR_SIZE = 64;
export const MINI_STREAM_CUTOFF = 4096;

/** A value of the header, with its offset for findings that can be made only later. */
export interface Stored {
  readonly value: number;
  readonly offset: number;
}

export interface Header {
  readonly version: number;
  readonly sectorSize: number;
  readonly directorySectors: Stored;
  readonly fatSectors: Stored;
  readonly firstDirectorySector: Stored;
  readonly firstMiniFatSector: Stored;
  readonly miniFatSectors: Stored;
  readonly firstDifatSector: Stored;
  readonly difatSectors: Stored;
  readonly difatOffset: number;
}

const powerOfTwo = (shift: number): string | undefined => (shift < 32 ? `${2 ** shift} bytes` : undefined);

/** [MS-CFB] 2.2 */
export function compoundFileHeader(r: Cursor): Header {
  /** Checks the field just read. */
  const demand = (name: string, size: number, found: number, expected: number, severity: Severity, why = ""): void => {
    if (found === expected) return;
    const message = `The header's ${name} is ${hex(found)}; it must be ${hex(expected)}${why}.`;
    r.problem(rules.header, r.position - size, message, { subject: name, found, expected, severity });
  };
  const demandZeros = (name: string, size: number, zero: boolean): void => {
    if (zero) return;
    r.problem(rules.header, r.position - size, `The header's ${name} must be all zeros.`, {
      subject: name,
      severity: "note",
    });
  };
  const stored = (read: () => number): Stored => ({ offset: r.position, value: read() });

  r.bytes("Header Signature", 8, "Marks a compound file.");
  demandZeros("Header CLSID", 16, r.guid("Header CLSID", "Not used.") === NULL_GUID);
  demand("Minor Version", 2, r.u16("Minor Version", inHex(4)), 0x3e, "note");
  const version = r.u16("Major Version", "3 has 512-byte sectors; 4 has 4,096-byte sectors.");
  if (version !== 4) demand("Major Version", 2, version, 3, "error", " or 0x4");
  demand(
    "Byte Order",
    2,
    r.u16("Byte Order", (value) => (value === 0xfffe ? "little-endian" : hex(value, 4))),
    0xfffe,
    "error",
  );

  const usualShift = version === 4 ? 12 : 9;
  const shift = r.u16("Sector Shift", "The size of a sector, as a power of 2.", powerOfTwo);
  // Version 3 files with 4,096-byte sectors exist, and readers follow the shift.
  const usable = shift >= 9 && shift <= 16;
  demand(
    "Sector Shift",
    2,
    shift,
    usualShift,
    shift === 9 || shift === 12 ? "warning" : "error",
    ` in version ${version === 4 ? 4 : 3}`,
  );
  const sectorSize = 2 ** (usable ? shift : usualShift);
  const sector = sectorNote(sectorSize);

  const miniShift = r.u16("Mini Sector Shift", "The size of a mini sector, as a power of 2.", powerOfTwo);
  demand("Mini Sector Shift", 2, miniShift, 6, "error");
  demandZeros("Reserved", 6, isZero(r.bytes("Reserved", 6)));
  const directorySectors = stored(() => r.u32("Number of Directory Sectors", "Used in version 4 only."));
  if (version === 3 && sectorSize === 512) {
    demand(
      "Number of Directory Sectors",
      4,
      directorySectors.value,
      0,
      "error",
      ", because only version 4 counts them",
    );
  }
  const fatSectors = stored(() => r.u32("Number of FAT Sectors"));
  const firstDirectorySector = stored(() => r.u32("First Directory Sector Location", sector));
  r.u32("Transaction Signature Number", "Counts saves, where the writer supports transactions.");
  const cutoff = r.u32("Mini Stream Cutoff Size", "A stream smaller than this is stored in the mini stream.");
  demand("Mini Stream Cutoff Size", 4, cutoff, MINI_STREAM_CUTOFF, "error");
  const firstMiniFatSector = stored(() => r.u32("First Mini FAT Sector Location", sector));
  const miniFatSectors = stored(() => r.u32("Number of Mini FAT Sectors"));
  const firstDifatSector = stored(() => r.u32("First DIFAT Sector Location", sector));
  const difatSectors = stored(() => r.u32("Number of DIFAT Sectors"));
  const difatOffset = r.position;
  r.table("DIFAT", HEADER_DIFAT_LENGTH, (entry, index) => entry.u32(`DIFAT[${index}]`, sector), 4);
  r.blob("Padding", r.remaining, "Zeros that fill the header's sector.");
  r.summary(`version ${version}, ${sectorSize}-byte sectors`);
  return {
    ...{ version, sectorSize, directorySectors, fatSectors, firstDirectorySector },
    ...{ firstMiniFatSector, miniFatSectors, firstDifatSector, difatSectors, difatOffset },
  };
}
