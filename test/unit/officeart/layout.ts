import { expect } from "vitest";
import type { Field } from "../../../src/core/decode";
import { bytes, latin1, utf16 } from "../support/bytes";

// A layout lists a record's fields in order, each as `name:type=value (bits) <meaning>`. Only the name is required.
// The type is u32 by default, and a number stands for that many bytes. "a.b" is the field b directly inside a.
const FIELD = /^(.+?)(?::(\w+))?(?:=(.+?))?(?: \((.+)\))?(?: <(.+)>)?$/;

function encode(type: string, given: string | undefined, index: number) {
  if (type === "utf16" || type === "latin1" || /^utf16z/.test(type)) {
    const stored = given!.padEnd(Number(type.slice(6)) / 2, "\0");
    return { type: "text", value: given, data: type === "latin1" ? latin1(stored) : utf16(stored) };
  }
  if (Number(type)) return { type: "bytes", data: new Uint8Array(Number(type)).fill(index + 1) };
  // Each field gets a value of its own, which is negative if it can be.
  const value = given ? Number(given) : type[0] === "i" ? -1 - index : type === "f32" ? index + 0.5 : index + 1;
  const size = Number(/\d+/.exec(type)) / 8;
  const data = new Uint8Array((type === "f32" ? Float32Array : Int32Array).of(value).buffer, 0, size);
  return { type, value, data };
}

function* leaves(fields: Iterable<Field>, above: string[] = []): Generator<Field & { path: string[] }> {
  for (const field of fields) {
    const path = [...above, field.name];
    if (field.name === "rh") continue;
    if (field.fields && !field.type.startsWith("flags")) yield* leaves(field.fields, path);
    else yield { ...field, path };
  }
}

const bitsOf = ({ fields = [] }: Field) =>
  Array.from(fields, ({ name, bits }) => (bits![1] === 1 ? name : `${name}:${bits![1]}`)).join(" ");

/** The body of a record with this layout, and a check that decoded fields are those of the layout and no others. */
export function fromLayout(layout: string) {
  const parts = layout
    .replace(/\s+/g, " ")
    .split(/, (?![^<]*>)/)
    .map((text, index) => {
      const [, name, type = "u32", given, bits, meaning] = FIELD.exec(text)!;
      const { data, ...field } = encode(type, given, index);
      return { data, field: { name: name!, ...field, ...(bits && { bits }), ...(meaning && { meaning }) } };
    });
  const expectFields = (fields: Iterable<Field>) => {
    const found = Array.from(leaves(fields), (leaf, index) => {
      const name = leaf.path.slice(-(parts[index]?.field.name.split(".").length ?? 1)).join(".");
      return { name, type: leaf.type, value: leaf.value, bits: bitsOf(leaf), meaning: leaf.meaning };
    });
    expect(found).toMatchObject(parts.map(({ field }) => field));
  };
  return { body: bytes(...parts.map(({ data }) => data)), expectFields };
}
