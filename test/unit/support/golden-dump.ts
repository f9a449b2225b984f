import { createHash, type Hash } from "node:crypto";
import { decodeItem, walkOutline, type Field, type FieldList } from "../../../src/core/decode";
import { counted, escapeText, shorten } from "../../../src/core/text";
import { Job } from "../../../src/core/util";
import { check } from "../../../src/inspection/check";
import type { Inspection } from "../../../src/inspection/inspection";
import type { StreamNode } from "../../../src/inspection/nodes";
import { JsonWriter } from "../../../src/inspection/output/structure-json";

const WIDTH = 160;
const MAX_TEXT = 60;
const LIST_ITEMS_SHOWN = 2;

const short = (text: unknown) => escapeText(shorten(String(text), MAX_TEXT));

/** `name:type=value «meaning» { fields }`. A bit is its name, after "!" if it is clear. */
function* words({ name, type, value, meaning, bits, fields }: Field): Generator<string> {
  if (type === "bit") return yield `${value ? "" : "!"}${name}`;
  const typed = type === "struct" ? short(name) : `${short(name)}:${bits ? bits[1] : type}`;
  const shown = meaning && !type.startsWith("flags") ? ` «${short(meaning)}»` : "";
  yield `${typed}${value === undefined ? "" : `=${short(value)}`}${shown}`;
  if (!fields?.length) return;
  const count = type === "list" ? Math.min(LIST_ITEMS_SHOWN, fields.length) : fields.length;
  yield "{";
  for (let index = 0; index < count; index++) yield* words(fields.at(index)!);
  yield count < fields.length ? "… }" : "}";
}

function wrapped(fields: FieldList) {
  const lines: string[] = [];
  for (const word of Array.from(fields).flatMap((field) => [...words(field)])) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`    ${word}`);
  }
  return lines;
}

function streamLines({ path, size, kind, outline, source }: StreamNode, writesOut: (kind: string) => boolean) {
  const kinds = new Map<string, { count: number; hash: Hash; summary?: string; spec?: string; lines: string[] }>();
  for (const { item } of walkOutline(outline)) {
    if (!item.decode) continue;
    const { summary, fields } = decodeItem(source, item);
    if (!kinds.has(item.name)) {
      const lines = writesOut(`${kind}: ${item.name}`) ? wrapped(fields) : [];
      kinds.set(item.name, { count: 0, hash: createHash("sha256"), summary, spec: item.spec, lines });
    }
    const entry = kinds.get(item.name)!;
    entry.count++;
    const json = new JsonWriter({ text: (text) => void entry.hash.update(text), full: false });
    Array.from(json.structure(path, item, summary, fields));
  }
  return [
    `== ${escapeText(path) || "(file)"}, ${counted(size, "byte")}${kind ? `, ${kind}` : ""}`,
    ...[...kinds].flatMap(([name, { count, hash, summary, spec, lines }]) => [
      [
        short(name),
        count > 1 && `×${count}`,
        spec,
        summary && `«${short(summary)}»`,
        `#${hash.digest("hex").slice(0, 6)}`,
      ]
        .filter(Boolean)
        .join(" "),
      ...lines,
    ]),
  ];
}

/**
 * A file's findings, and for each stream its kinds of structure. The first of a kind has its fields written out, if
 * it matches `only`. The digest after "#" covers what `dump --json` gives for all of that kind, so a change to what is
 * left out also shows.
 */
export async function goldenDump(inspection: Inspection, only = /./) {
  const findings = await check(inspection, new Job());
  const lines = findings.map(({ severity, rule, path, ranges, message }) =>
    escapeText(`${severity} ${rule} in ${path || "(file)"} at ${ranges[0]?.[0] ?? "-"}: ${message}`),
  );
  const seen = new Set<string>();
  const writesOut = (kind: string) => only.test(kind) && seen.size < seen.add(kind).size;
  for await (const node of inspection.walk(new Job()))
    if (node.type === "stream") lines.push(...streamLines(node, writesOut));
  return `${lines.join("\n")}\n`;
}
