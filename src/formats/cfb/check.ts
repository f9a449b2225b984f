import { rangesIn, totalLength, type Range } from "../../core/bytes";
import type { Problem, Report } from "../../core/decode";
import { counted, grouped } from "../../core/text";
import type { Chain } from "./chain";
import { isWhole, type CompoundFile } from "./compound-file";
import { UNREACHABLE, quoted } from "./directory";
import type { Stored } from "./header";
import { RECOVERED } from "./recovery";
import { rules } from "./rules";
import { isOrphan } from "./sector-map";
import { DIFSECT, FATSECT, FREESECT, LOST, sectorName } from "./sector-numbers";
import type { Space } from "./space";

/** The bytes in the file of a sector's entry in the FAT or the mini FAT. */
function linkRanges(file: CompoundFile, space: Space, sector: number): Range[] {
  const runs = space === file.space ? (space.chains[0]?.runs ?? []) : file.miniFatChain.runs;
  return rangesIn(file.source, file.space.sourceOf({ runs }), [[4 * sector, 4]]);
}

const nameOf = ({ holder }: Chain): string =>
  holder.state === "structure"
    ? `the ${holder.name.replace(/^(Mini|Dir)/, (word) => word.toLowerCase())}`
    : quoted(holder.name);

const isShort = (chain: Chain): boolean =>
  chain.size === undefined ? !isWhole(chain) : totalLength(chain.space.bytesOf(chain)) < chain.size;

const pathsOf = (file: CompoundFile, chains: readonly Chain[]): string[] =>
  chains.flatMap(({ holder }) => (holder.names ? [file.pathOf(holder.names)] : []));

/** The one thing that is wrong with a chain, if anything is. `start` is where its first sector is named. */
function chainProblem(file: CompoundFile, chain: Chain, start: () => Range[]): Problem | undefined {
  const { space, crossing, end, next, count, size, last } = chain;
  const { unit } = space;
  const name = nameOf(chain);
  const needed = size === undefined ? undefined : space.needed(size);
  const lacking = needed === undefined || count < needed;
  const link = (): Range[] => (last === undefined ? start() : linkRanges(file, space, last));
  const invalidates = lacking ? pathsOf(file, [chain]) : undefined;
  const tally = needed === undefined ? "" : ` after ${count} of the ${counted(needed, unit)} that it needs`;

  if (crossing) {
    const { sector, other } = crossing;
    const message = `The chains of ${nameOf(other)} and ${name} both hold ${unit} ${sector}, so one of them reads the other's bytes. Each ${unit} belongs to one chain.`;
    return { rule: rules.crossLink, message, ranges: start(), invalidates: pathsOf(file, [chain, other]) };
  }
  if (end === "loop") {
    const message = `The chain of ${name} goes from ${unit} ${last} back to ${unit} ${next}${tally}. Its last link must be ENDOFCHAIN.`;
    return {
      rule: rules.chainLoop,
      message,
      ranges: link(),
      found: sectorName(next, unit),
      expected: lacking ? `the next ${unit}` : "ENDOFCHAIN",
      invalidates,
    };
  }
  if (end === "broken" || end === "shared") {
    const reason = end === "shared" ? ", which another chain holds" : next < LOST ? ", which does not exist" : "";
    const from = last === undefined ? "starts at" : `goes from ${unit} ${last} to`;
    const target =
      next === LOST && last !== undefined && last >= space.table.length
        ? "a link that the table is too short to hold"
        : sectorName(next, unit);
    const message = `The chain of ${name} ${from} ${target}${reason}${last === undefined ? "" : tally}. A chain must end with ENDOFCHAIN.`;
    const harmless = needed === undefined ? count > 0 && next === FREESECT : !lacking;
    const severity = harmless ? "warning" : "error";
    return {
      rule: rules.chainBroken,
      severity,
      message,
      ranges: link(),
      found: sectorName(next, unit),
      expected: lacking ? `the next ${unit}` : "ENDOFCHAIN",
      invalidates,
    };
  }
  if (end !== "end" || needed === undefined || count === needed) return undefined;
  const message = `The size of ${name} is ${counted(size ?? 0, "byte")}, which takes ${counted(needed, unit)}, but its chain has ${count}.`;
  const severity = lacking ? "error" : "note";
  return { rule: rules.chainLength, severity, message, ranges: start(), found: count, expected: needed, invalidates };
}

function checkTruncation(file: CompoundFile, report: Report): boolean {
  const { space, source, fat } = file;
  const cut = space.chains.filter((chain) =>
    chain.size === undefined
      ? chain.runs.some(([first, count]) => first + count > space.sectorCount)
      : totalLength(space.bytesOf(chain)) < Math.min(chain.size, chain.count * space.sectorSize),
  );
  const first = file.header.firstDirectorySector.value;
  const lost = [...new Set([...(fat.missing ? [fat.missing] : []), ...cut.map(nameOf)])];
  if (first < LOST && first >= space.sectorCount && !lost.includes("the directory")) lost.push("the directory");
  const end: Range[] = [[source.length - 1, 1]];
  if (lost.length > 0) {
    const parts = lost.filter((name) => !(fat.missing && name === "the FAT"));
    const list = parts.length > 4 ? `${parts.slice(0, 4).join(", ")} and ${parts.length - 4} more` : parts.join(", ");
    const message = `The file ends at ${counted(source.length, "byte")}, after ${counted(space.sectorCount, "sector")}. Past its end lies all or part of: ${list}. It was cut off in transfer, or its writer did not finish.`;
    report({ rule: rules.truncated, message, ranges: end });
  } else if (source.length % space.sectorSize) {
    const expected = space.offsetOf(space.sectorCount);
    const message = `The file has ${counted(source.length, "byte")}, so its last sector is short; whole sectors would make ${grouped(expected)}. No data is lost.`;
    report({ rule: rules.truncated, severity: "note", message, ranges: end, found: source.length, expected });
  }
  return lost.length > 0;
}

function checkCount(name: string, stored: Stored, chain: Chain, report: Report): void {
  if (!isWhole(chain) || stored.value === chain.count) return;
  const message = `The header's ${name} is ${stored.value}, but the chain has ${chain.count}.`;
  const ranges: Range[] = [[stored.offset, 4]];
  report({
    rule: rules.header,
    severity: "warning",
    subject: name,
    message,
    ranges,
    found: stored.value,
    expected: chain.count,
  });
}

function checkMarks(file: CompoundFile, report: Report): void {
  const { space, fatSectors, difatSectors } = file.fat;
  const expect = (sectors: readonly number[], mark: number, what: string): void => {
    const wrong = sectors.filter((sector) => ![mark, LOST, undefined].includes(space.table[sector]));
    const [sector] = wrong;
    if (sector === undefined) return;
    const found = sectorName(space.table[sector] as number);
    const message = `Sector ${sector} ${what}, but the FAT has ${found} for it rather than ${sectorName(mark)}.`;
    const count = wrong.length > 1 ? wrong.length : undefined;
    report({
      rule: rules.fatMark,
      subject: what,
      message,
      ranges: linkRanges(file, space, sector),
      found,
      expected: sectorName(mark),
      count,
    });
  };
  expect(fatSectors, FATSECT, "is a FAT sector");
  expect(difatSectors, DIFSECT, "is a DIFAT sector");
  const pastEnd = Array.from(
    { length: Math.max(0, space.table.length - space.sectorCount) },
    (_, index) => space.sectorCount + index,
  );
  expect(pastEnd, FREESECT, "lies past the end of the file");
}

function checkOrphans(file: CompoundFile, space: Space, sectors: number, report: Report): void {
  let [first, count] = [0, 0];
  for (let sector = sectors - 1; sector >= 0; sector--)
    if (isOrphan(space, sector)) [first, count] = [sector, count + 1];
  if (count === 0) return;
  const message = `No chain reaches ${counted(count, space.unit)} marked as in use, from ${space.unit} ${first} on.`;
  const ranges = rangesIn(file.source, space.source, space.bytesOf({ runs: [[first, 1]] }));
  report({ rule: rules.orphan, subject: space.unit, message, ranges });
}

/** The rules of [MS-CFB] that span structures. */
export function checkCompoundFile(file: CompoundFile, outer: Report): void {
  let damaged = false;
  const report: Report = (problem) => {
    damaged ||= (problem.severity ?? problem.rule.severity) === "error";
    outer(problem);
  };
  const { header, directory, space, miniSpace } = file;
  // Whatever the cause, what is read from a stream that lacks its end says nothing about its writer.
  const invalidates = [
    ...pathsOf(
      file,
      file.streamChains.filter((chain): chain is Chain => chain !== undefined && isShort(chain)),
    ),
    file.pathOf([RECOVERED]),
    file.pathOf([UNREACHABLE]),
  ];
  const withSpoils: Report = (problem) =>
    report({ ...problem, invalidates: [...(problem.invalidates ?? []), ...invalidates.splice(0)] });

  const truncated = checkTruncation(file, withSpoils);
  file.problems.forEach(withSpoils);
  const checkChain = (chain: Chain, start: () => Range[]): void => {
    const problem =
      truncated && chain.end === "broken" && chain.next < LOST ? undefined : chainProblem(file, chain, start);
    if (problem) withSpoils(problem);
  };
  const field = (stored: Stored) => (): Range[] => [[stored.offset, 4]];
  for (const table of space.chains.slice(0, 2)) checkChain(table, field(header.fatSectors));
  checkChain(file.directoryChain, field(header.firstDirectorySector));
  if (!directory.root) {
    if (damaged) return;
    const message = `The header's First Directory Sector Location is ${sectorName(header.firstDirectorySector.value)}, where there is no root entry.`;
    return withSpoils({
      rule: rules.header,
      subject: "directory",
      message,
      ranges: field(header.firstDirectorySector)(),
    });
  }
  checkChain(file.miniFatChain, field(header.firstMiniFatSector));
  checkChain(file.miniStreamChain, () => directory.rangesOf(0));
  const miniLost = miniSpace.tableLost || isShort(file.miniStreamChain);
  for (const [id, chain] of file.streamChains.entries()) {
    if (!chain || !directory.isReached(id) || (chain.space === miniSpace && miniLost && damaged)) continue;
    checkChain(chain, () => directory.rangesOf(id));
    if (
      chain.space === miniSpace &&
      chain.end === "end" &&
      !chain.crossing &&
      chain.count * miniSpace.sectorSize >= (chain.size ?? 0) &&
      isShort(chain)
    ) {
      const message = `The chain of ${nameOf(chain)} runs past the end of the mini stream, whose size in the root entry is ${counted(directory.root.size, "byte")}.`;
      withSpoils({ rule: rules.chainBroken, message, ranges: directory.rangesOf(0) });
    }
  }
  if (damaged) return;

  checkCount("Number of Mini FAT Sectors", header.miniFatSectors, file.miniFatChain, report);
  if (header.version === 4)
    checkCount("Number of Directory Sectors", header.directorySectors, file.directoryChain, report);
  checkMarks(file, report);
  checkOrphans(file, space, space.sectorCount, report);
  checkOrphans(file, miniSpace, miniSpace.needed(directory.root.size), report);
}
