import { totalLength } from "../../core/bytes";
import { walkOutline, type Item, type AddressedItem } from "../../core/decode";
import type { Job } from "../../core/util";
import type { Address, RecordCount } from "../../protocol";
import type { StreamNode } from "../nodes";

/** Words separated by commas or spaces are alternatives: part of a name, `=Name` for all of it, or an id. */
export function recordMatcher(text: string, matchCase: boolean = false): (item: Item) => boolean {
  const fold = (word: string): string => (matchCase ? word : word.toLowerCase());
  const words = text.split(",").flatMap((part) => (part.trim().startsWith("=") ? part.trim() : part.split(/\s+/)));
  const tests = words.filter(Boolean).map((word): ((name: string, id?: number) => boolean) => {
    if (word.startsWith("=")) return (name) => name === fold(word.slice(1));
    const id = /^(0x[0-9a-f]+|\d+)$/i.test(word) ? Number(word) : NaN;
    return Number.isNaN(id) ? (name) => name.includes(fold(word)) : (_, own) => own === id;
  });
  const answers = new Map<string, Map<number | undefined, boolean>>();
  return ({ name, id }) => {
    const byId = answers.get(name) ?? new Map<number | undefined, boolean>();
    let answer = byId.get(id);
    if (answer === undefined) {
      answer = tests.some((test) => test(fold(name), id));
      answers.set(name, byId.set(id, answer));
    }
    return answer;
  };
}

/** Visits every structure of a stream, with progress. */
export async function eachStructure(
  stream: StreamNode,
  label: string,
  job: Job,
  visit: (placed: AddressedItem) => void,
): Promise<void> {
  let seen = 0;
  for (const placed of walkOutline(stream.outline)) {
    if (placed.item.decode) visit(placed);
    if (++seen % 256 === 0 && job.due) await job.pause(label, (placed.item.ranges[0]?.[0] ?? 0) / stream.size);
  }
}

/** Addresses within a stream's outline, packed: a filter can match millions. */
export interface Matches {
  readonly length: number;
  at(index: number): Address;
}

export async function filterRecords(stream: StreamNode, text: string, job: Job): Promise<Matches> {
  const matches = recordMatcher(text);
  const indexes: number[] = [];
  const starts: number[] = [];
  await eachStructure(stream, "Filtering", job, ({ item, address }) => {
    if (!matches(item)) return;
    starts.push(indexes.length);
    indexes.push(...address);
  });
  return { length: starts.length, at: (index) => indexes.slice(starts[index], starts[index + 1]) };
}

/** The most frequent first. */
export async function recordCounts(stream: StreamNode, job: Job): Promise<RecordCount[]> {
  const counts = new Map<string, Map<number | undefined, RecordCount>>();
  await eachStructure(stream, "Counting records", job, ({ item: { name, id, ranges } }) => {
    const byId = counts.get(name) ?? new Map();
    const tally = byId.get(id) ?? { name, id, count: 0, bytes: 0 };
    if (tally.count++ === 0) counts.set(name, byId.set(id, tally));
    tally.bytes += totalLength(ranges);
  });
  return [...counts.values()].flatMap((byId) => [...byId.values()]).sort((a, b) => b.count - a.count);
}
