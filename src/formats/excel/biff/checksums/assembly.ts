import { hex, toHex } from "../../../../core/bytes";
import type { Cursor, Field, Link, Value } from "../../../../core/decode";
import { encodeUtf16 } from "../../../../core/text";
import type { BiffRecord } from "../workbook/biff-record";

/** A field of a structure that is not stored, but put together from other records to be hashed. */
export interface Part {
  readonly name: string;
  /** In bits. Text and bytes have none. */
  readonly width?: number;
  /** Absent when it cannot be worked out, as when the record that it comes from is missing. */
  readonly value?: Value | Uint8Array;
  /** "Font.dyHeight". */
  readonly from?: string;
  readonly link?: Link;
  readonly description?: string;
}

export interface Assembly {
  readonly name: string;
  readonly spec?: string;
  readonly parts: readonly (Part | Assembly)[];
}

/** Makes a part from a field of one record, as it is or through `convert`. */
export type Source = (
  name: string,
  width: number | "text",
  field: string,
  convert?: (value: number) => number | boolean,
) => Part;

function fieldNamed(fields: Iterable<Field>, name: string): Field | undefined {
  for (const field of fields) {
    const found = field.name === name ? field : field.fields && fieldNamed(field.fields, name);
    if (found) return found;
  }
  return undefined;
}

/** Takes values from the record's own decoder, so that each part links to the very bytes that it is made of. */
export function sourceOf(record: BiffRecord | undefined): Source {
  const fields = record?.decoded()?.fields ?? [];
  return (name, width, fieldName, convert) => {
    const field = fieldNamed(fields, fieldName);
    const [offset, length] = field?.ranges[0] ?? [];
    if (!record || field?.value === undefined || offset === undefined) return { name };
    return {
      name,
      width: width === "text" ? undefined : width,
      value: convert ? convert(Number(field.value)) : field.value,
      from: `${record.name}.${fieldName}`,
      link: { path: record.path, offset, length },
    };
  };
}

export const fixed = (name: string, width: number, value: number | boolean = 0, description?: string): Part => ({
  name,
  width,
  value,
  description,
});

const partsOf = (node: Part | Assembly): Part[] => ("parts" in node ? node.parts.flatMap(partsOf) : [node]);

/** A LongRGB's value is "#RRGGBB", and red is its lowest byte. */
function numberOf(value: Value): number {
  if (typeof value !== "string") return Number(value);
  return parseInt(value.slice(5, 7) + value.slice(3, 5) + value.slice(1, 3), 16);
}

/** Numbers are packed from the lowest bit up, and text is UTF-16. Gives nothing if a part is missing. */
export function bytesOf(assembly: Assembly): Uint8Array | undefined {
  const bytes: number[] = [];
  let used = 0;
  for (const { value, width } of partsOf(assembly)) {
    if (value === undefined) return undefined;
    if (value instanceof Uint8Array || width === undefined) {
      for (const byte of value instanceof Uint8Array ? value : encodeUtf16(String(value))) bytes.push(byte);
      continue;
    }
    for (let bit = 0, number = numberOf(value); bit < width; bit++, used = (used + 1) % 8) {
      bytes.push((used ? (bytes.pop() as number) : 0) | (((number >>> bit) & 1) << used));
    }
  }
  return Uint8Array.from(bytes);
}

function showPart(r: Cursor, { name, width, value, from, link, description }: Part): void {
  if (value === undefined) {
    const meaning = from ? `not worked out from ${from}` : "its source is missing";
    return r.emit({ name, type: "computed", ranges: [], meaning, link, description });
  }
  if (value instanceof Uint8Array) return void r.computed(name, toHex(value), { meaning: `bytes, from ${from}`, link });
  const size = width === undefined ? "UTF-16" : width % 8 ? `${width}-bit` : `${width / 8}-byte`;
  const colour = width !== undefined && typeof value === "string" ? value : undefined;
  const shown = width === 1 ? Boolean(value) : value;
  r.computed(name, shown, { meaning: from ? `${size}, from ${from}` : size, link, description, colour });
}

export function showAssembly(r: Cursor, assembly: Assembly, bytes?: Uint8Array): void {
  r.struct(assembly.name, () => {
    r.label({ spec: assembly.spec });
    for (const node of assembly.parts) {
      if ("parts" in node) showAssembly(r, node);
      else showPart(r, node);
    }
    if (bytes) r.computed("bytes", toHex(bytes), "The parts end to end, as they are hashed.");
  });
}

export type Verdict = "matches" | "does not match" | "not verified";

export const asChecksum = (value: number): string => hex(value, 8);

/** Puts the computed checksum beside the stored one. */
export function showVerdict(r: Cursor, computed: number | undefined, verdict: Verdict, description?: string): void {
  if (computed !== undefined) r.computed("computedChecksum", computed, asChecksum);
  r.computed("verdict", verdict, description);
}
