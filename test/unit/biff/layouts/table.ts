import { describe, expect, it } from "vitest";
import type { Field } from "../../../../src/core/decode";
import type { Version } from "../../../../src/formats/excel/biff/version";
import { allFields, findingsOf } from "../../support/inspect";
import { Id, OldId } from "../ids";
import { rec, recordsOf, workbook } from "../support";
import { fieldsOf, type Expected } from "./notation";

/** Puts a record into a file, as the last of its type in the stream at `path`. */
export type Host = (record: Uint8Array, version: Version) => { file: Uint8Array; path?: string };

export const inSheet =
  (before: Uint8Array[] = [], globals: Uint8Array[] = []): Host =>
  (record, version) => ({ file: workbook({ version, globals, sheets: { Sheet1: [...before, record] } }) });

export const inGlobals =
  (before: Uint8Array[] = []): Host =>
  (record, version) => ({ file: workbook({ version, globals: [...before, record] }) });

const IDS: Record<string, number> = { ...Id, ...OldId };
const VERSIONS = [2, 3, 4, 5, 8] as const;
const HEADER_SIZE = 4;
const HEADING = /^(?<key>\w+)(?:=(?<id>\w+))?(?: BIFF(?<from>\d)(?:-(?<to>\d))?)?(?: \([^)]*\))?(?:: (?<summary>.*))?$/;

/** A field as a line of the comparison, so that a failure shows as a short diff. */
function describeField(depth: number, place: string, field: Field | Expected, withMeaning: boolean): string {
  const { name, type, bits, value, meaning } = field;
  const parts = [place, `${name}:${type}`, bits && `bits ${bits.join("+")}`, JSON.stringify(value)];
  return "  ".repeat(depth) + [...parts, withMeaning && `(${meaning})`].filter(Boolean).join(" ");
}

/** The lines of the expected fields, which lie end to end from `start`, and those of the decoded ones. */
function compare(expected: Expected[], decoded: Field[], start: number, depth: number): [string[], string[]] {
  let offset = start;
  const placed = expected.map((field) => ({ ...field, offset: (offset += field.data.length) - field.data.length }));
  const covers = (outer: (typeof placed)[number], { bits, ranges: [range] }: Field): boolean => {
    const [first, count] = outer.bits ?? [outer.offset, outer.data.length];
    const at = (bits ?? range)?.[0];
    return at !== undefined && at >= first && at < first + count;
  };
  const wanted = placed.filter(({ skipped }) => !skipped);
  const found = decoded.filter((field) => !placed.some((each) => each.skipped && covers(each, field)));
  const lines: [string[], string[]] = [[], []];
  for (let at = 0; at < Math.max(wanted.length, found.length); at++) {
    const [want, got] = [wanted[at], found[at]];
    const withMeaning = want?.meaning !== undefined;
    if (want) {
      const place = want.data.length ? `${want.offset}+${want.data.length}` : "";
      lines[0].push(describeField(depth, place, want, withMeaning));
    }
    if (got) {
      const place = got.bits ? "" : got.ranges.map((range) => range.join("+")).join(",");
      lines[1].push(describeField(depth, place, got, withMeaning));
    }
    if (want?.fields) {
      const inner = compare(want.fields, [...(got?.fields ?? [])], want.offset, depth + 1);
      for (const side of [0, 1] as const) lines[side].push(...inner[side]);
    } else if (got) {
      lines[1].push(...[...allFields(got)].filter(({ type }) => type === "unknown").map(({ name }) => name));
    }
  }
  return lines;
}

/**
 * Tests each record of a table: its name, its summary, the name, type, place and value of every field, and that
 * nothing in it is reported as damaged. A record is a heading, then indented lines in the notation of notation.ts:
 *
 *   Name[=id] [BIFF2-5] [(what sets this case apart)][: summary]
 *
 * The name is a key of ids.ts unless an id follows. Without versions it is BIFF8. A comment is a line that
 * starts with //.
 *
 * Many layouts were not compared with the specification, and only hold a decoder to what it does. Where the two
 * disagree, the specification is right.
 */
export function describeLayouts(title: string, host: Host, table: string): void {
  const entries = table.replace(/^\s*\/\/.*$/gm, "").match(/^\S.*(?:\n(?: .*)?$)*/gm) ?? [];
  describe(title, () => {
    for (const entry of entries) {
      const [heading = "", ...layout] = entry.split("\n");
      const { key = "", id: given, from = "8", to = from, summary = "" } = HEADING.exec(heading)?.groups ?? {};
      const id = given ? Number(given) : IDS[key];
      if (id === undefined) throw new Error(`bad heading: ${heading}`);

      it(heading, async () => {
        const expected = fieldsOf(layout.join("\n"), id);
        for (const version of VERSIONS.filter((each) => each >= Number(from) && each <= Number(to))) {
          const { file, path } = host(rec(id, ...expected.map(({ data }) => data)), version);
          const record = (await recordsOf(file, path)).findLast((each) => each.id === id)!;
          const start = record.ranges[0]![0] + HEADER_SIZE;
          const [wanted, found] = compare(expected, record.fields.slice(1), start, 0);
          const label = `BIFF${version}`;
          expect(found, label).toEqual(wanted);
          expect([record.name, record.summary ?? ""], label).toEqual([key.replace(/_\d$/, ""), summary]);
          expect(record.problems, label).toEqual([]);
          // A check reads the record without making fields, which some decoders do by other code.
          const damage = (await findingsOf(file)).filter(({ rule }) => /^(record|inspector)\./.test(rule));
          expect(damage, label).toEqual([]);
        }
      });
    }
  });
}
