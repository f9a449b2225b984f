// A layout gives each field once. From it come both a record's bytes and the fields that decoding them must give.
import { expect } from "vitest";
import type { Field, Problem } from "../../../src/core/decode";
import { bytes, f64, u16, u32, u8 } from "../support/bytes";
import { allFields } from "../support/inspect";

type Part = Uint8Array | readonly number[];

interface Facts {
  type?: string;
  value?: unknown;
  meaning?: string;
  /** The bits of a flags field that are not zero, as "fHidden iOutLevel=2". */
  set?: string;
}

export interface Layout {
  bytes: Uint8Array;
  fields: (Facts & { name: string; offset: number; length: number })[];
}

/** Plain bytes are stored and not checked. */
export type Piece = Layout | Part;

export function layout(...pieces: Piece[]) {
  const all: Layout = { bytes: bytes(), fields: [] };
  for (const piece of pieces) {
    const next = "fields" in piece ? piece : { bytes: piece, fields: [] };
    all.fields.push(...next.fields.map((field) => ({ ...field, offset: field.offset + all.bytes.length })));
    all.bytes = bytes(all.bytes, next.bytes);
  }
  return all;
}

/** A field that covers exactly these pieces. */
export function named(name: string, facts: Facts, ...pieces: Piece[]): Layout {
  const { bytes, fields } = layout(...pieces);
  return { bytes, fields: [{ name, offset: 0, length: bytes.length, ...facts }, ...fields] };
}

export const struct = (name: string, ...pieces: Piece[]) => named(name, { type: "struct" }, ...pieces);
export const list = (name: string, ...items: Piece[]) => named(name, { type: "list" }, ...items);
export const blob = (name: string, data: Part) => named(name, { type: "bytes" }, data);
export const unknown = (name: string, data: Part) => named(name, { type: "unknown" }, data);

const numbers =
  (type: string, encode: (value: number) => Uint8Array) =>
  (values: Record<string, number | [value: number, meaning: string]>) =>
    layout(
      ...Object.entries(values).map(([name, entry]) => {
        const facts = typeof entry === "number" ? { value: entry } : { value: entry[0], meaning: entry[1] };
        return named(name, { type, ...facts }, encode(facts.value));
      }),
    );

export const U8 = numbers("u8", u8);
export const U16 = numbers("u16", u16);
export const U32 = numbers("u32", u32);
export const I16 = numbers("i16", u16);
export const I32 = numbers("i32", u32);
export const F64 = numbers("f64", f64);

const flags = (type: string, encode: (value: number) => Uint8Array) => (name: string, value: number, set: string) =>
  named(name, { type, value, set }, encode(value));

export const flags8 = flags("flags8", u8);
export const flags16 = flags("flags16", u16);
export const flags32 = flags("flags32", u32);

const setBits = ({ fields }: Field) =>
  Array.from(fields ?? [])
    .filter(({ value }) => value)
    .map(({ name, value }) => (value === true ? name : `${name}=${value}`))
    .join(" ");

interface Decoded {
  ranges: Field["ranges"];
  fields?: Iterable<Field>;
  problems: Problem[];
}

/** Checks that a record, which ends with the layout's bytes, has the layout's fields and no problem. */
export function expectLayout(record: Decoded, expected: Layout) {
  const [offset, length] = record.ranges[0]!;
  const start = offset + length - expected.bytes.length;
  const decoded = Array.from(allFields(record), (field) => {
    const { name, type, value, meaning, ranges } = field;
    const [offset = NaN, length] = ranges[0] ?? [];
    return { name, type, value, meaning, set: setBits(field), offset: offset - start, length };
  });
  const found = expected.fields.map(({ name, offset, length }) =>
    decoded.find((field) => field.name === name && field.offset === offset && field.length === length),
  );
  expect(found).toMatchObject(expected.fields);
  expect(record.problems).toEqual([]);
}
