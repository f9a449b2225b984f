import { hex, type Range } from "../../core/bytes";
import { coreRules, type Problem, type Report } from "../../core/decode";
import { counted } from "../../core/text";
import type { Job } from "../../core/util";
import type { Stream } from "../contracts";
import { notInflatedProblem, type Ledger } from "../shared/budget";
import type { Archive } from "./archive";
import { segmentsOf } from "./entries";
import { methodName } from "./headers";
import { explainDamage, type Verdicts } from "./noise";
import { isFolder, isReadable, type Part, type Placement } from "./part";
import { rules } from "./rules";
import { costOf, partName, verifyPart } from "./verify";

const headerOf = (part: Part): Range[] => [part.central ?? [part.offset, part.header.length]];

function checkNames(parts: readonly Part[], report: Report): void {
  const seen = new Set<string>();
  for (const part of parts) {
    const { name } = part.header;
    const fault = seen.has(name.toLowerCase())
      ? "is the name of an earlier part too, letter case aside"
      : name.includes("\\")
        ? "has a backslash, where a slash belongs"
        : /^\/|(^|\/)\.\.(\/|$)/.test(name) && "leads outside the archive";
    if (fault)
      report({ rule: rules.name, message: `${partName(part)} ${fault}.`, ranges: headerOf(part), subject: fault });
    seen.add(name.toLowerCase());
  }
}

function checkLocalHeader(part: Part, { local, descriptor }: Placement, report: Report): void {
  const { header, central } = part;
  if (!central) return;
  const sizes = descriptor ?? (local.hasDescriptor ? undefined : local);
  const differing = [
    local.name !== header.name && "name",
    local.method !== header.method && "compression method",
    sizes && sizes.crc !== header.crc && "CRC-32",
    sizes && sizes.compressedSize !== header.compressedSize && "compressed size",
    sizes && sizes.size !== header.size && "uncompressed size",
  ].filter(Boolean);
  if (differing.length === 0) return;
  const message = `The local header${descriptor ? " or the data descriptor" : ""} of ${partName(part)} differs from its central header in the ${differing.join(" and the ")}.`;
  report({ rule: rules.localHeader, severity: "warning", message, ranges: [[part.offset, local.length], central] });
}

/** Whether two entries of the directory describe the same bytes in the same way, so that one check serves both. */
const isSameData = (a: Part, b: Part): boolean =>
  a.offset === b.offset &&
  (["method", "encrypted", "crc", "size", "compressedSize"] as const).every((key) => a.header[key] === b.header[key]);

/** `prefix` starts the path of each part. */
async function checkParts(
  { span, parts, ending, problems }: Archive,
  prefix: string,
  report: Report,
  job: Job,
  ledger: Ledger,
): Promise<Verdicts> {
  const verdicts = new Map<Part, boolean>();
  problems.forEach(report);
  checkNames(parts, report);
  let verified: Part | undefined;
  let previous: { part: Part; end: number } | undefined;
  for (const part of [...parts].sort((a, b) => a.offset - b.offset)) {
    const invalidates = isFolder(part) ? [] : [prefix + segmentsOf(part.header.name).join("/")];
    const placement = part.placement();
    const cut = !placement || placement.data[1] < part.header.compressedSize;
    let problem: Problem | undefined;
    if (ledger.notInflated.has(part) && !cut)
      problem = notInflatedProblem(partName(part), costOf(part), headerOf(part));
    else if (!verified || !isSameData(verified, part)) problem = await verifyPart(span, part, job);
    if (!problem) verified = part;
    if (isReadable(part) && problem?.rule !== coreRules.limit) verdicts.set(part, !problem);
    if (problem) report({ ...problem, invalidates });
    if (!placement) continue;
    if (!problem) checkLocalHeader(part, placement, report);
    if (!isReadable(part)) {
      const { encrypted, method } = part.header;
      const message = `${partName(part)} ${encrypted ? "has ZIP's own encryption" : `has the compression method ${method} (${methodName(method)})`}, so it is shown as stored and not verified.`;
      report({ rule: rules.method, message, ranges: headerOf(part), invalidates });
    }
    if (previous && part.offset < previous.end) {
      const message = `${partName(part)} starts at ${hex(part.offset)}, inside ${partName(previous.part)}.`;
      report({ rule: rules.overlap, message, ranges: headerOf(part) });
    }
    previous = { part, end: placement.data[0] + placement.data[1] };
  }
  const end = ending ? ending.record[0] + ending.record[1] : span.end;
  if (end < span.end) {
    const message = `The end record is followed by ${counted(span.end - end, "byte")}.`;
    report({ rule: rules.trailing, message, ranges: [[end, span.end - end]] });
  }
  return verdicts;
}

/** In the file itself, damage that has a decryptor's pattern gets one finding in place of its many. */
export async function checkArchive(
  archive: Archive,
  stream: Stream,
  report: Report,
  job: Job,
  ledger: Ledger,
): Promise<void> {
  if (stream.parent) return void (await checkParts(archive, `${stream.path}/`, report, job, ledger));
  const problems: Problem[] = [];
  const verdicts = await checkParts(archive, "", (problem) => problems.push(problem), job, ledger);
  (await explainDamage(archive, problems, verdicts, stream.path, job)).forEach(report);
}
