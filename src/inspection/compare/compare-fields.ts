import { equalBytes, hex, joinedSource, toHex, totalLength, type ByteSource, type Range } from "../../core/bytes";
import type { Field, FieldList } from "../../core/decode";
import { counted, shorten } from "../../core/text";
import { align, aligned } from "./align";

export interface Side {
  readonly value: string;
  readonly ranges: readonly Range[];
}

export interface FieldDifference {
  /** Names from the structure down, joined with dots. */
  readonly field?: string;
  /** Absent on the side that lacks it. */
  readonly a?: Side;
  readonly b?: Side;
  /** Why two good files differ here: "salt", "key", "time", "ciphertext" or "layout". */
  readonly expected?: string;
}

/** Two 32-bit FNV-style hashes as one safe integer. Equal hashes only pair things up; bytes decide what is equal. */
export function hashOf(source: ByteSource, ranges: readonly Range[]): number {
  let [low, high] = [0x811c9dc5, 0x1234567];
  for (const [offset, length] of ranges) {
    const bytes = source.read(offset, Math.min(length, 1 << 16));
    for (let at = 0; at < bytes.length; at++) {
      low = Math.imul(low ^ (bytes[at] as number), 0x01000193);
      high = Math.imul(high ^ (bytes[at] as number), 0x5bd1e995) ^ (high >>> 15);
    }
  }
  return (high >>> 12) * 0x100000000 + (low >>> 0);
}

const EXPECTED: readonly (readonly [RegExp, string])[] = [
  [/salt(value)?$/i, "salt"],
  [/^First .* Sector Location$|^DIFAT\[|^Number of (FAT|Mini FAT|DIFAT) Sectors$/, "layout"],
  [/^encrypted(verifier|hmac|keyValue)|^(certVerifier|hashValue)$/i, "key"],
  [/^dttm|^(last mod file|creation|modified) (time|date)$|_DTM$|_EDITTIME$|_LASTPRINTED$/i, "time"],
];

function expectation({ name, type }: Field): string | undefined {
  if (type === "encrypted") return "ciphertext";
  return type === "filetime" ? "time" : EXPECTED.find(([pattern]) => pattern.test(name))?.[1];
}

const MAX_LENGTH = 200;
const CHUNK = 1 << 16;

function sideOf({ type, value, meaning, ranges, fields }: Field, from: number = 0): Side {
  const start = typeof value === "string" && from > MAX_LENGTH / 2 ? from - 20 : 0;
  const text = shorten(`${start ? "…" : ""}${String(value).slice(start)}`, MAX_LENGTH);
  const shown = value === undefined ? undefined : type === "text" ? `"${text}"` : text;
  const words = meaning && (shown === undefined ? shorten(meaning, MAX_LENGTH) : `(${shorten(meaning, MAX_LENGTH)})`);
  return {
    value: [shown, words].filter(Boolean).join(" ") || (fields ? "present" : counted(totalLength(ranges), "byte")),
    ranges,
  };
}

export function firstDifference(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** For bytes with no value of their own: where they first differ. */
export function byteSides(
  a: ByteSource,
  inA: readonly Range[],
  b: ByteSource,
  inB: readonly Range[],
): Pick<FieldDifference, "a" | "b"> | undefined {
  const [left, right] = [joinedSource(a, inA), joinedSource(b, inB)];
  for (let start = 0; start < Math.max(left.length, right.length); start += CHUNK) {
    const [chunkA, chunkB] = [left.read(start, CHUNK), right.read(start, CHUNK)];
    if (equalBytes(chunkA, chunkB)) continue;
    const at = start + firstDifference(chunkA, chunkB);
    const side = (source: ByteSource): Side => ({
      value: `${counted(source.length, "byte")}; from ${hex(at)}: ${toHex(source.read(at, 16)) || "the end"}`,
      ranges: source.origin?.toParent(at, Math.min(1, source.length - at)) ?? [],
    });
    return { a: side(left), b: side(right) };
  }
  return undefined;
}

interface Pair<T> {
  readonly a: T;
  readonly b: T;
}

/** The innermost fields that differ between two lists. */
export function* compareFields(
  sources: Pair<ByteSource>,
  lists: Pair<FieldList>,
  above: string = "",
): Generator<FieldDifference> {
  const at = (side: "a" | "b", index: number): Field => lists[side].at(index) as Field;
  // The index in a list item's name must not prevent a match after an insertion.
  const withoutIndex = ({ name }: Field): string => name.replace(/\[\d+\]/, "[]");
  const nameKey = (side: "a" | "b") => (index: number) => withoutIndex(at(side, index));
  const contentKey = (side: "a" | "b") => {
    const keys = Array.from(lists[side], (field) => `${withoutIndex(field)} ${hashOf(sources[side], field.ranges)}`);
    return (index: number) => keys[index] as string;
  };
  const partners = align(lists.a.length, lists.b.length, [
    [contentKey("a"), contentKey("b")],
    [nameKey("a"), nameKey("b")],
  ]);
  for (const [indexA, indexB] of aligned(partners, lists.b.length)) {
    const a = indexA === undefined ? undefined : at("a", indexA);
    const b = indexB === undefined ? undefined : at("b", indexB);
    const either = (a ?? b) as Field;
    const field = above + either.name;
    if (!a || !b) {
      yield { field, a: a && sideOf(a), b: b && sideOf(b) };
      continue;
    }
    const expected = expectation(either);
    const bytesDiffer = a.bits ? a.value !== b.value : byteSides(sources.a, a.ranges, sources.b, b.ranges);
    // A value that depends on other bytes is reported at those bytes.
    if (!bytesDiffer && a.ranges.length > 0) continue;
    let inner = false;
    const valueDiffers = a.value !== b.value;
    // A text, a formula or an RK number is reported whole; flags are reported bit by bit.
    if (a.fields && b.fields && !(valueDiffers && !a.type.startsWith("flags"))) {
      for (const difference of compareFields(sources, { a: a.fields, b: b.fields }, `${field}.`)) {
        inner = true;
        yield difference;
      }
    }
    if (inner) continue;
    const from = firstDifference(String(a.value), String(b.value));
    if (valueDiffers) yield { field, a: sideOf(a, from), b: sideOf(b, from), expected };
    else if (typeof bytesDiffer === "object") yield { field, ...bytesDiffer, expected };
  }
}
