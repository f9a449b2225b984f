import { rangesIn, totalLength, type Range } from "../../core/bytes";
import type { Problem, Report, Rule, Severity } from "../../core/decode";
import { counted, grouped } from "../../core/text";
import type { Chain } from "./chain";
import { isWhole, type CompoundFile } from "./compound-file";
import { UNREACHABLE, quoted } from "./directory";
import type { HeaderField } from "./header";
import { RECOVERED } from "./recovery";
import { rules } from "./rules";
import { isOrphan } from "./sector-map";
import { DIFSECT, FATSECT, FREESECT, LOST, sectorName } from "./sector-numbers";
import { sectorsOf, type Space } from "./space";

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

/** A chain's first problem, if it has any. `start` gives the bytes that name its first sector. */
function chainProblem(file: CompoundFile, chain: Chain, start: () => Range[]): Problem | undefined {
  const { space, crossing, end, next, count, size, last } = chain;
  const { unit } = space;
  const name = nameOf(chain);
  const needed = size === undefined ? undefined : space.needed(size);
  const lacking = needed === undefined || count < needed;
  const invalidates = lacking ? pathsOf(file, [chain]) : undefined;
  const tally = needed === undefined ? "" : ` after ${count} of the ${counted(needed, unit)} that it needs`;

  if (crossing) {
    const { sector, other } = crossing;
    const message = `The chains of ${nameOf(other)} and ${name} both hold ${unit} ${sector}, so one of them reads the other's bytes. Each ${unit} belongs to one chain.`;
    return { rule: rules.crossLink, message, ranges: start(), invalidates: pathsOf(file, [chain, other]) };
  }
  const badLink = (rule: Rule, message: string, severity?: Severity): Problem => {
    const ranges = last === undefined ? start() : linkRanges(file, space, last);
    const expected = lacking ? `the next ${unit}` : "ENDOFCHAIN";
    return { rule, severity, message, ranges, found: sectorName(next, unit), expected, invalidates };
  };
  if (end === "loop") {
    const message = `The chain of ${name} goes from ${unit} ${last} back to ${unit} ${next}${tally}. Its last link must be ENDOFCHAIN.`;
    return badLink(rules.chainLoop, message);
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
    return badLink(rules.chainBroken, message, harmless ? "warning" : "error");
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

function checkCount(name: string, { value: found, range }: HeaderField, chain: Chain, report: Report): void {
  const expected = chain.count;
  if (!isWhole(chain) || found === expected) return;
  const message = `The header's ${name} is ${found}, but the chain has ${expected}.`;
  report({ rule: rules.header, severity: "warning", subject: name, message, ranges: [range], found, expected });
}

function checkMarks(file: CompoundFile, report: Report): void {
  const { space, fatSectors, difatSectors } = file.fat;
  const expect = (sectors: readonly number[], mark: number, what: string): void => {
    const wrong = sectors.filter((sector) => ![mark, LOST, undefined].includes(space.table[sector]));
    const [sector] = wrong;
    if (sector === undefined) return;
    const [found, expected] = [sectorName(space.table[sector] as number), sectorName(mark)];
    const message = `Sector ${sector} ${what}, but the FAT has ${found} for it rather than ${expected}.`;
    const count = wrong.length > 1 ? wrong.length : undefined;
    const ranges = linkRanges(file, space, sector);
    report({ rule: rules.fatMark, subject: what, message, ranges, found, expected, count });
  };
  expect(fatSectors, FATSECT, "is a FAT sector");
  expect(difatSectors, DIFSECT, "is a DIFAT sector");
  const pastEnd = [...sectorsOf([[space.sectorCount, space.table.length - space.sectorCount]])];
  expect(pastEnd, FREESECT, "lies past the end of the file");
}

function checkOrphans(file: CompoundFile, space: Space, sectors: number, report: Report): void {
  let [first, count] = [0, 0];
  for (let sector = sectors - 1; sector >= 0; sector--)
    if (isOrphan(space, sector)) [first, count] = [sector, count + 1];
  if (count === 0) return;
  const message = `No chain reaches ${counted(count, space.unit)} marked as in use, from ${space.unit} ${first} on.`;
  report({ rule: rules.orphan, subject: space.unit, message, ranges: file.rangesOf(space, first) });
}

/** The rules of [MS-CFB] that span structures. */
export function checkCompoundFile(file: CompoundFile, outer: Report): void {
  let damaged = false;
  const report: Report = (problem) => {
    damaged ||= (problem.severity ?? problem.rule.severity) === "error";
    outer(problem);
  };
  const { header, directory, space, miniSpace } = file;
  const truncatedStreams = file.streamChains.filter((chain): chain is Chain => chain !== undefined && isShort(chain));
  // Findings in these streams are only consequences. The first problem that is reported carries the list.
  const invalidates = [...pathsOf(file, truncatedStreams), file.pathOf([RECOVERED]), file.pathOf([UNREACHABLE])];
  const reportCause: Report = (problem) =>
    report({ ...problem, invalidates: [...(problem.invalidates ?? []), ...invalidates.splice(0)] });

  const truncated = checkTruncation(file, reportCause);
  file.problems.forEach(reportCause);
  const checkChain = (chain: Chain, start: () => Range[]): void => {
    const problem =
      truncated && chain.end === "broken" && chain.next < LOST ? undefined : chainProblem(file, chain, start);
    if (problem) reportCause(problem);
  };
  const field = (named: HeaderField) => (): Range[] => [named.range];
  for (const table of space.chains.slice(0, 2)) checkChain(table, field(header.fatSectors));
  checkChain(file.directoryChain, field(header.firstDirectorySector));
  if (!directory.root) {
    if (damaged) return;
    const message = `The header's First Directory Sector Location is ${sectorName(header.firstDirectorySector.value)}, where there is no root entry.`;
    return reportCause({
      rule: rules.header,
      subject: "directory",
      message,
      ranges: [header.firstDirectorySector.range],
    });
  }
  checkChain(file.miniFatChain, field(header.firstMiniFatSector));
  checkChain(file.miniStreamChain, () => directory.rangesOf(0));
  const miniLost = miniSpace.tableLost || isShort(file.miniStreamChain);
  for (const [id, chain] of file.streamChains.entries()) {
    if (!chain || !directory.isReached(id) || (chain.space === miniSpace && miniLost && damaged)) continue;
    checkChain(chain, () => directory.rangesOf(id));
    const isComplete = chain.end === "end" && !chain.crossing && chain.count >= chain.space.needed(chain.size ?? 0);
    if (chain.space === miniSpace && isComplete && isShort(chain)) {
      const message = `The chain of ${nameOf(chain)} runs past the end of the mini stream, whose size in the root entry is ${counted(directory.root.size, "byte")}.`;
      reportCause({ rule: rules.chainBroken, message, ranges: directory.rangesOf(0) });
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
