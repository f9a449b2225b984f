import { escapeText, formatXml, grouped } from "../../core/text";
import type { Job } from "../../core/util";
import type { Inspection } from "../inspection";
import { MAX_DIFFERENCES, compare, type Difference } from ".";

/** A larger text part has its differences listed, and is not compared line by line. */
const MAX_TEXT_LENGTH = 1 << 20;

/** A text part whole, since a diff editor shows its changes better than a list can. */
async function wholeText(inspection: Inspection, path: string, job: Job): Promise<string[] | undefined> {
  const node = await inspection.findNode(path, job);
  const preview = node?.type === "stream" && node.size <= MAX_TEXT_LENGTH ? node.content?.preview : undefined;
  if (preview?.kind !== "text") return undefined;
  const text = preview.language === "xml" ? formatXml(preview.text()) : preview.text();
  return text.split(/\r?\n/).map((line) => `    ${line.replace(/\t/g, "  ")}`);
}

function lineOf({ structure, field, expected }: Difference, value: string): string {
  const name = field ?? structure;
  return `${structure && field ? "    " : "  "}${name ? `${name} = ` : ""}${value}${expected ? `    [${expected}: expected to differ]` : ""}`;
}

/** Two texts, one for each file, whose differing lines are the differences. */
export async function comparisonTexts(a: Inspection, b: Inspection, job: Job): Promise<[string, string]> {
  const { differences, truncated } = await compare(a, b, job);
  const lines = { a: [] as string[], b: [] as string[] };
  const both = (line: string): void => void [lines.a.push(line), lines.b.push(line)];
  both(differences.length ? "Only what differs is listed." : "The files have the same streams, structures and fields.");
  let before: Difference | undefined;
  for (const difference of differences) {
    const { path, structure, field } = difference;
    if (path !== before?.path) ["", `== ${path || "(file)"}`].forEach(both);
    if (structure && field && (structure !== before?.structure || path !== before.path || !before.field))
      both(`  ${structure}`);
    const texts = field === "text" && !structure ? [await wholeText(a, path, job), await wholeText(b, path, job)] : [];
    const whole = texts[0] && texts[1] && texts[0].join() !== texts[1].join();
    for (const [index, side] of (["a", "b"] as const).entries()) {
      const own = difference[side];
      if (whole) lines[side] = lines[side].concat(texts[index] ?? []);
      else if (own) lines[side].push(lineOf(difference, own.value));
    }
    before = difference;
  }
  if (truncated) ["", `Stopped after ${grouped(MAX_DIFFERENCES)} differences.`].forEach(both);
  const text = (side: readonly string[]): string => `${side.map(escapeText).join("\n")}\n`;
  return [text(lines.a), text(lines.b)];
}
