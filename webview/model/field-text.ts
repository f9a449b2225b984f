import { hex } from "../../src/core/bytes/bytes";
import { totalLength } from "../../src/core/bytes/range";
import type { FieldRow, Range } from "../../src/protocol";

type Shown = Pick<FieldRow, "type" | "value" | "ranges" | "bits" | "meaning">;

/** A part of an integer as Wireshark shows it: `.... ..10`. */
export function bitPattern({ bits, value, ranges }: Shown): string | undefined {
  if (!bits || !Number.isInteger(Number(value))) return undefined;
  const [first, count] = bits;
  const width = Math.max(Math.min(32, 8 * totalLength(ranges)), 8 * Math.ceil((first + count) / 8));
  const own = BigInt.asUintN(count, BigInt(Number(value)))
    .toString(2)
    .padStart(count, "0");
  return (own + ".".repeat(first)).padStart(width, ".").replace(/.{4}(?=.)/g, "$& ");
}

export function valueText({ type, value, ranges }: Shown): string {
  if (value === undefined) return "";
  if (typeof value === "number" && type.startsWith("flags")) return hex(value, 2 * totalLength(ranges));
  if (typeof value === "string" && (type === "bytes" || type === "unknown") && /^([0-9a-f]{2})+$/.test(value)) {
    return value.toUpperCase().replace(/..(?=.)/g, "$& ");
  }
  return String(value);
}

/** An unsigned integer in hex, where that adds information: not beside a unit, a small named value or itself. */
export function hexText({ type, value, ranges, bits, meaning }: Shown): string | undefined {
  if (typeof value !== "number" || value < 10 || !Number.isInteger(value) || !/^u\d/.test(type)) return undefined;
  if (meaning && (value < 0x100 || meaning.startsWith(`${value} `) || meaning.includes(hex(value).slice(2))))
    return undefined;
  return hex(value, bits ? 1 : 2 * totalLength(ranges));
}

/** The meaning without a repeat of the value: 118 with "118 bytes" reads "118 bytes". */
export function meaningText({ value, meaning = "" }: Shown): string {
  if (value === undefined) return meaning;
  if (meaning === String(value)) return "";
  return meaning.startsWith(`${value} `) ? meaning.slice(`${value} `.length) : meaning;
}

export function sizeOfField({ bits, ranges }: Shown): string {
  if (bits) return `${bits[1]} bit${bits[1] === 1 ? "" : "s"}`;
  return ranges.length ? String(totalLength(ranges)) : "";
}

/** The text that the last of these nested fields is a part of, and which part. */
export function highlightedText(fields: readonly FieldRow[]): { owner: FieldRow; span: Range } | undefined {
  const depth = fields.findLastIndex((field) => field.textSpan);
  const span = fields[depth]?.textSpan;
  const owner = fields.slice(0, Math.max(0, depth)).findLast((field) => typeof field.value === "string");
  return span && owner && { owner, span };
}
