import { inflateLimit, u16At, type ByteSource, type Range } from "../../../core/bytes";
import type { Problem, Rule } from "../../../core/decode";
import { counted, decodeLatin1, grouped } from "../../../core/text";
import type { Job } from "../../../core/util";
import { fitting } from "../../shared/budget";
import { NEXT_STEP, noiseProblem } from "../../shared/decryptor-noise";
import { readArchive, type Archive } from "../archive";
import { isReadable, type Part } from "../part";
import { rules } from "../rules";
import { Span } from "../span";
import { costOf, verifyPart } from "../verify";
import { LOCAL_LENGTHS, LOCAL_SIZE, gatherEvidence, type Evidence, type Verdicts } from "./evidence";
import { SEGMENT_SIZE, boundaryOfFirstDamage, isNoiseFrom, patternOf, type PeriodicDamage } from "./pattern";
import { BLOCK_SIZE } from "./text-damage";

export type { PeriodicDamage, Verdicts };

/** How many boundaries a finding points at, and how many of them its message lists. */
const MAX_RANGES = 32;
const MAX_LISTED = 3;
/** Of a name or an extra field. */
const MAX_USUAL_LENGTH = 1024;

/** Whether the archive in a range has noise at regular intervals, or from a boundary on. It verifies every part. */
export async function periodicDamage(source: ByteSource, range: Range, job: Job): Promise<PeriodicDamage | undefined> {
  const archive = readArchive(new Span(source, range));
  const verdicts = new Map<Part, boolean>();
  for (const part of fitting(archive.parts.filter(isReadable), costOf, inflateLimit(range[1])))
    verdicts.set(part, !(await verifyPart(archive.span, part, job)));
  if (archive.problems.length === 0 && [...verdicts.values()].every(Boolean)) return undefined;
  return patternOf(archive.span, await gatherEvidence(archive, verdicts, job));
}

function periodicProblem({ start, end }: Span, { period, first, width }: PeriodicDamage, path: string): Problem {
  const phase = first % period;
  const shift =
    phase === 0 ? "" : phase > period / 2 ? `, less ${grouped(period - phase)}` : `, plus ${grouped(phase)}`;
  if (width === undefined) {
    const multiple = first === period ? "" : `, which is a multiple of ${grouped(period)}${shift}`;
    const seen = `The archive is noise from offset ${grouped(first)} on${multiple}. No damage shows before that.`;
    return noiseProblem(seen, "a wrong block key or cipher mode", [[start + first, end - start - first]], [path]);
  }
  const count = Math.ceil((end - start - first) / period);
  const offsets = Array.from({ length: Math.min(count, MAX_RANGES) }, (_, index) => first + index * period);
  const listed = offsets.slice(0, MAX_LISTED).map(grouped).join("; ") + (count > MAX_LISTED ? "; and so on" : "");
  const seen = `All the damage in the archive fits ${counted(width, "byte")} of noise, one cipher block, at each multiple of ${grouped(period)}${shift}: at offset ${listed}.`;
  const ranges = offsets.map((offset): Range => [start + offset, Math.min(width, end - start - offset)]);
  return noiseProblem(seen, "a wrong IV for each segment", ranges, [path]);
}

/** Whether the only damage is the first cipher block: it differs from the central header in most bytes that both hold. */
function isFirstBlockNoise({ span, parts }: Archive, { damage }: Evidence): boolean {
  const central = parts.find(({ offset }) => offset === span.start)?.central;
  if (damage.length !== 1 || damage[0]?.range[0] !== span.start || !central) return false;
  const [own, listed] = [
    span.source.read(span.start, 2 * BLOCK_SIZE),
    span.source.read(central[0] + 2, 2 * BLOCK_SIZE),
  ];
  const differing = [4, 5, 6, 7].filter((at) => own[at] !== listed[at]);
  // The length of the name, which lies after the block.
  return differing.length > 2 && [LOCAL_LENGTHS, LOCAL_LENGTHS + 1].every((at) => own[at] === listed[at]);
}

/** Whether all but the first cipher block is noise. An archive that is only cut off still has the name of its first part. */
function isNoiseAfterFirstBlock({ span, ending }: Archive): boolean {
  const name = decodeLatin1(span.source.read(span.start + LOCAL_SIZE, BLOCK_SIZE));
  const lengths = span.source.read(span.start + LOCAL_LENGTHS, 4);
  const hasHeader = /^[ -~]{8}/.test(name) || Math.max(u16At(lengths, 0), u16At(lengths, 2)) <= MAX_USUAL_LENGTH;
  return !ending && !hasHeader && isNoiseFrom(span, span.start + BLOCK_SIZE);
}

/** The rules that noise breaks. */
const DAMAGE_RULES: readonly Rule[] = [rules.directory, rules.localHeader, rules.data, rules.crc];

/** The `problems` of the archive at `path`, or one in their place if its damage has a decryptor's pattern. */
export async function explainDamage(
  archive: Archive,
  problems: readonly Problem[],
  verdicts: Verdicts,
  path: string,
  job: Job,
): Promise<readonly Problem[]> {
  const first = problems.find(({ rule }) => DAMAGE_RULES.includes(rule));
  if (!first) return problems;
  const { span } = archive;
  if (isNoiseAfterFirstBlock(archive)) {
    const seen = "The file starts with the signature of a ZIP archive, but all after its first cipher block is noise.";
    const ranges = [[span.start + BLOCK_SIZE, span.end - span.start - BLOCK_SIZE] as const];
    return [noiseProblem(seen, "a wrong cipher mode, such as CBC for ECB,", ranges, [path])];
  }
  const evidence = await gatherEvidence(archive, verdicts, job);
  const pattern = patternOf(span, evidence);
  if (pattern) return [periodicProblem(span, pattern, path)];
  if (isFirstBlockNoise(archive, evidence)) {
    const seen =
      "The archive starts with one cipher block of noise, in place of its first local header. No other damage shows.";
    return [noiseProblem(seen, "a wrong IV for the first segment", [[span.start, BLOCK_SIZE]], [path])];
  }
  const boundary = archive.ending && boundaryOfFirstDamage(span, evidence);
  if (!boundary) return problems;
  const message = `${first.message} The archive's first damage is at about offset ${grouped(boundary)}. That may be chance, but a decryptor starts a new segment every ${grouped(SEGMENT_SIZE)} bytes. ${NEXT_STEP}`;
  return problems.map((problem) => (problem === first ? { ...first, message } : problem));
}
