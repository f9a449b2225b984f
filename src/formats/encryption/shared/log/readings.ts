import { toHex, type ByteSource } from "../../../../core/bytes";
import { counted } from "../../../../core/text";
import type { PrintedValue } from "../../../../crypto/diagnosis/printed-bytes";
import type { Step } from "../../../../crypto/trace";

/** A value that right code can print. */
export type Known = Pick<Step, "id" | "name" | "value">;

/** Bytes that a log can quote from. */
export interface Quotable {
  readonly name: string;
  readonly source: ByteSource;
}

/** What a printed value is, before any mistake is tried. */
export interface Reading {
  readonly printed: PrintedValue;
  /** In hex, likeliest first. */
  readonly values: readonly string[];
  /**
   * "part" starts as a right value does and is shorter or longer, "holds" has one inside it, and "near" is one with
   * some bytes changed.
   */
  readonly kind: "right" | "part" | "holds" | "near" | "other";
  readonly known?: Known;
  readonly detail: string;
  /** The block or segment that its label names, unless it has the right value for that. */
  readonly index?: number;
}

/** In hex digits: fewer than this can agree by chance. */
export const MIN_DIGITS = 8;
const QUOTED_LENGTH = 1 << 16;

export const indexOf = ({ id }: Known): number | undefined => numberIn(/-(\d+)$/.exec(id));
const numberIn = (match: RegExpExecArray | null): number | undefined => (match ? Number(match[1]) : undefined);
const labelledIndex = (label: string): number | undefined =>
  numberIn(/(?:segment|seg|block|chunk|index|iv|key)[\s_#=:[(]{0,3}(\d+)\D*$/i.exec(label));

/** How many bytes two values in hex start with in common. */
export function commonBytes(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at >> 1;
}

const reversed = (value: string): string => (value.match(/../g) ?? []).reverse().join("");

/** Unrelated hashes share a byte here and there; these share half. */
function isNear(value: string, other: string): boolean {
  if (value.length !== other.length || value.length < MIN_DIGITS) return false;
  let equal = 0;
  for (let at = 0; at < value.length; at += 2) if (value.startsWith(other.slice(at, at + 2), at)) equal += 2;
  return 2 * equal >= value.length;
}

type Match = Pick<Reading, "kind" | "known" | "detail">;

/** Sets each printed value beside the right values. `steps` go before `others`, which are only matched from their start. */
export function readLog(
  printed: readonly PrintedValue[],
  steps: readonly Known[],
  others: readonly Known[],
  quotable: readonly Quotable[],
): Reading[] {
  const byStart = new Map<string, Known[]>();
  const startsAlike = (value: string): Known[] => byStart.get(value.slice(0, MIN_DIGITS)) ?? [];
  for (const known of [...steps, ...others])
    byStart.set(known.value.slice(0, MIN_DIGITS), [...startsAlike(known.value), known]);
  const quotes = quotable.map(({ name, source }) => ({ name, text: toHex(source.read(0, QUOTED_LENGTH)) }));
  const matchers: ((value: string) => Match | undefined)[] = [
    (value) => {
      // A 16-bit number is printed with its high byte first.
      const forms = value.length === 4 ? [value, reversed(value)] : [value];
      const equal = forms.flatMap((form) => startsAlike(form).filter((known) => known.value === form));
      const detail = [...new Set(equal.map(({ name }) => name))].slice(0, 2).join(", and ");
      return equal[0] && { kind: "right", known: equal[0], detail };
    },
    (value) => {
      const known = startsAlike(value).find((each) => each.value.startsWith(value));
      return (
        known && { kind: "part", known, detail: `the first ${counted(value.length / 2, "byte")} of ${known.name}` }
      );
    },
    (value) => {
      const found = value.length >= MIN_DIGITS && !/^(..)\1*$/.test(value) ? quotes : [];
      const quote = found.find(({ text }) => text.indexOf(value) % 2 === 0);
      return quote && { kind: "right", detail: `bytes of ${quote.name}, from ${quote.text.indexOf(value) / 2}` };
    },
    (value) => {
      const known = startsAlike(value).find((each) => value.startsWith(each.value));
      const more = known && counted((value.length - known.value.length) / 2, "more byte");
      return known && { kind: "part", known, detail: `${known.name}, and ${more}` };
    },
    (value) => {
      const known = steps.find((step) => step.value.length >= 2 * MIN_DIGITS && value.indexOf(step.value) % 2 === 0);
      return known && { kind: "holds", detail: `${known.name} among other bytes` };
    },
    (value) => {
      const known = [...steps, ...others.filter(({ id }) => id === "")].find((step) => step.value === reversed(value));
      return known && { kind: "near", known, detail: `${known.name} with its bytes in reverse order` };
    },
    (value) => {
      const known = steps.find((step) => isNear(value, step.value));
      const at = known && commonBytes(value, known.value);
      return known && { kind: "near", known, detail: `nearly ${known.name}: byte ${at} is the first to differ` };
    },
  ];
  const readings = printed.map((each): Reading => {
    const values = each.readings.map(toHex);
    for (const matcher of matchers) {
      for (const value of values) {
        const match = matcher(value);
        if (match) return { printed: each, values: [value], ...match };
      }
    }
    return { printed: each, values, kind: "other", detail: "no value of this derivation" };
  });
  return withIndexes(readings);
}

/** The IV of segment 1 is wrong on the line of segment 0. A log may count its lines from 1, though. */
function withIndexes(readings: readonly Reading[]): Reading[] {
  const labelled = readings.map(({ printed, known, kind }) => {
    const [index, own] = [labelledIndex(printed.label), known && indexOf(known)];
    return kind === "right" && index !== undefined && known ? { index, own } : undefined;
  });
  const countsFromZero = readings.some(({ printed }) => labelledIndex(printed.label) === 0);
  const countsFromOne = !countsFromZero && labelled.find((each) => each?.own !== undefined)?.own === 0;
  return readings.map((reading, at) => {
    const each = labelled[at];
    const index = each && each.index - (countsFromOne ? 1 : 0);
    if (index !== undefined) return index === each?.own ? reading : { ...reading, index };
    return countsFromZero && reading.kind === "other"
      ? { ...reading, index: labelledIndex(reading.printed.label) }
      : reading;
  });
}
