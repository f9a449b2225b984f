import { hex } from "../../core/bytes";
import type { Finding } from "../../core/decode";
import { counted, escapeText } from "../../core/text";
import { check as findingsOf } from "../../inspection/check";
import { markdownReport } from "../../inspection/output/report";
import { decryptorChecks, outputLines, type DecryptorOptions } from "../decryptor";
import { Exit, type ExitCode } from "../exit";
import { prepareLongPass } from "../long-pass";
import { open, reportIfLocked, type Context } from "../open";

interface CheckOptions extends DecryptorOptions {
  readonly report?: boolean;
}

function lines({ severity, rule, path, ranges, message, spec, count }: Finding): string[] {
  const place = `${path || "(file)"}${ranges[0] ? ` at ${hex(ranges[0][0])}` : ""}`;
  const title = [`${severity} ${rule}`, place, count && `${count} times`, spec].filter(Boolean).join("  ");
  return [title, `  ${message}`].map(escapeText);
}

export async function check(file: string, options: CheckOptions, context: Context): Promise<ExitCode> {
  const { out } = context;
  const inspection = await open(file, context);
  await prepareLongPass(inspection);
  const own = await findingsOf(inspection, context.job);
  const { output, log } = await decryptorChecks(inspection, options, context);
  const findings = [...(output?.findings ?? []), ...(log?.findings ?? []), ...own];
  const tally = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  if (context.json) out.json(findings);
  else if (options.report) out.text(await markdownReport(inspection, findings, context.job));
  else {
    for (const line of [...(output ? outputLines(output) : []), ...(log ? [log.summary] : [])])
      out.line(escapeText(line));
    for (const line of findings.flatMap(lines)) out.line(line);
    out.line(["error", "warning", "note"].map((severity) => counted(tally(severity), severity)).join(", "));
  }
  await out.flush();
  return reportIfLocked(inspection, context) || (tally("error") > 0 ? Exit.found : Exit.done);
}
