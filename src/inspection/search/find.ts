import { hex, lastAtOrBefore, rangesIn, toHex, union, type Range } from "../../core/bytes";
import { decodeItem, type Field } from "../../core/decode";
import { UTF16, decodeText, shorten } from "../../core/text";
import { UserError, type Job } from "../../core/util";
import type { Hit, Query } from "../../protocol";
import type { Inspection } from "../inspection";
import type { StreamNode, TreeNode } from "../nodes";
import { hexPattern, matchesIn, textPatterns, type BytePattern } from "./byte-pattern";
import { parseNumber } from "./go-to";
import { eachStructure, recordMatcher } from "./record-filter";

/** Later hits are counted and not listed, since the webview holds the whole list. */
export const MAX_HITS = 10_000;
const CHUNK = 1 << 18;
const EXCERPT = 80;

/** Takes a hit. It is made only if it will be listed. */
type Found = (make: () => Hit) => void;
type Search = (stream: StreamNode, found: Found) => Promise<void>;

function excerptAt(stream: StreamNode, offset: number, { bytes, codePage }: BytePattern): string {
  if (!codePage)
    return toHex(stream.source.read(offset, Math.max(16, Math.min(32, bytes.length)))).replace(/..(?!$)/g, "$& ");
  const width = codePage === UTF16 ? 2 : 1;
  const before = Math.min(16, Math.floor(offset / width)) * width;
  const read = (start: number, length: number): string => decodeText(stream.source.read(start, length), codePage);
  // The context ends at the first control character on each side.
  const head = /\P{C}*$/u.exec(read(offset - before, before))?.[0] ?? "";
  const tail = /^\P{C}*/u.exec(read(offset + bytes.length, 40 * width))?.[0] ?? "";
  return shorten(head + read(offset, bytes.length) + tail, EXCERPT);
}

/** The ranges of a container that hold its streams uncompressed. */
function rangesOfChildren(container: StreamNode): Range[] {
  const held = (node: TreeNode): Range[] =>
    node.type === "storage" ? node.children.flatMap(held) : rangesIn(container.source, node.stored, [[0, node.size]]);
  return union(container.children.flatMap(held));
}

/** Tests offsets against sorted ranges. */
function within(ranges: readonly Range[]): (offset: number) => boolean {
  const starts = ranges.map(([offset]) => offset);
  return (offset) => {
    const range = ranges[lastAtOrBefore(starts, offset)];
    return range !== undefined && offset < range[0] + range[1];
  };
}

function byteSearch(patterns: readonly BytePattern[], wholeFile: boolean, job: Job): Search {
  const longest = Math.max(...patterns.map(({ bytes }) => bytes.length));
  return async (stream, found) => {
    const { source, path, locked, lock } = stream;
    // Those streams are searched by themselves, and each hit is listed once.
    const repeated = within(wholeFile ? rangesOfChildren(stream) : []);
    for (let start = 0; start < source.length; start += CHUNK) {
      const data = source.read(start, CHUNK + longest - 1);
      // A text match in ciphertext is a coincidence.
      const hidden = within(
        locked && patterns[0]?.codePage ? union(lock?.encryptedRanges(stream, start, data.length) ?? []) : [],
      );
      const hits = patterns.flatMap((pattern) =>
        matchesIn(data, pattern, CHUNK).map((at) => ({ offset: start + at, pattern })),
      );
      for (const { offset, pattern } of hits.sort((a, b) => a.offset - b.offset)) {
        const { length } = pattern.bytes;
        if (hidden(offset) || hidden(offset + length - 1) || repeated(offset)) continue;
        found(() => ({ path, offset, length, label: pattern.label, excerpt: excerptAt(stream, offset, pattern) }));
      }
      if (job.due) await job.pause(`Searching ${stream.name}`, start / source.length);
    }
  };
}

function recordSearch({ text, matchCase }: Query, job: Job): Search {
  const matches = recordMatcher(text, matchCase);
  return (stream, found) =>
    eachStructure(stream, `Searching ${stream.name}`, job, ({ item }) => {
      if (!matches(item)) return;
      found(() => ({
        path: stream.path,
        offset: item.ranges[0]?.[0] ?? 0,
        label: item.id === undefined ? item.name : `${item.name} ${hex(item.id, 4)}`,
        excerpt: shorten(decodeItem(stream.source, item).summary ?? "", EXCERPT),
      }));
    });
}

/** A number matches numbers that equal it; text matches within text values and meanings. */
function valueSearch({ text, matchCase }: Query, job: Job): Search {
  const fold = (value: string): string => (matchCase ? value : value.toLowerCase());
  const wanted = fold(text);
  const number = /^0x/i.test(text) ? parseNumber(text) : text.trim() ? Number(text) : NaN;
  const numeric = !Number.isNaN(number);
  const hasText = (value: unknown): boolean => typeof value === "string" && fold(value).includes(wanted);
  const matches = ({ type, value, meaning, fields }: Field): boolean => {
    if (numeric) return value === number || (type === "text" && hasText(value)) || meaning === text;
    return (type !== "unknown" && hasText(value)) || (hasText(meaning) && (value !== undefined || !fields));
  };
  return (stream, found) =>
    eachStructure(stream, `Searching ${stream.name}`, job, ({ item }) => {
      /** Gives the innermost fields that match. */
      const visit = (fields: Iterable<Field>): boolean => {
        let any = false;
        for (const field of fields) {
          const inner = field.fields !== undefined && visit(field.fields);
          any ||= inner;
          if (inner || !matches(field)) continue;
          any = true;
          const [offset, length] = field.ranges[0] ?? [item.ranges[0]?.[0] ?? 0, undefined];
          const excerpt = [field.value, field.meaning].filter((part) => part !== undefined).join("  ");
          const label = `${item.name} › ${field.name}`;
          found(() => ({ path: stream.path, offset, length, label, excerpt: shorten(excerpt, EXCERPT) }));
        }
        return any;
      };
      visit(decodeItem(stream.source, item).fields);
    });
}

function searchFor(query: Query, job: Job): Search {
  const { mode, text, matchCase, path } = query;
  if (text === "") throw new UserError("Type something to find.");
  if (mode === "record") return recordSearch(query, job);
  if (mode === "value") return valueSearch(query, job);
  return byteSearch(mode === "hex" ? [hexPattern(text)] : textPatterns(text, matchCase), path === undefined, job);
}

/** Searches plaintext where there is any. `emit` gets the hits in batches, with the count so far. */
export async function find(
  inspection: Inspection,
  query: Query,
  job: Job,
  emit: (hits: readonly Hit[], total: number) => void,
): Promise<{ total: number; listed: number }> {
  const search = searchFor(query, job);
  const batch: Hit[] = [];
  let total = 0;
  let due = 0;
  const flush = (): void => {
    emit(batch.splice(0), total);
    due = Date.now() + 100;
  };
  const found: Found = (make) => {
    if (++total <= MAX_HITS) batch.push(make());
    if ((total <= MAX_HITS || total % 1024 === 0) && Date.now() >= due) flush();
  };
  const from = await inspection.node(query.path ?? "", job);
  const nodes = query.path !== undefined && from.type === "stream" ? [from] : inspection.walk(job, from);
  for await (const node of nodes) if (node.type === "stream") await search(node, found);
  flush();
  return { total, listed: Math.min(total, MAX_HITS) };
}
