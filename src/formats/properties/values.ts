import { hex, isZero, u32At, viewOf } from "../../core/bytes";
import { annotate, inHex, type Annotation, type Cursor, type Label } from "../../core/decode";
import { UTF16, counted, shorten } from "../../core/text";
import { clsidName } from "../shared/clsids";
import { clipboardData, type Picture } from "./clipboard";
import { INTEGER_LABELS } from "./names";

const VT_VARIANT = 0x0c;
const VT_VECTOR = 0x1000;
const VT_ARRAY = 0x2000;
/** [MS-OLEPS] 2.14.4 */
const MAX_DIMENSIONS = 31;
const SUMMARISED_ITEMS = 8;

export interface Context {
  readonly codePage: number;
  /** The property's name, which says what some values mean. */
  readonly name: string;
  /** Office leaves the 8-bit strings of its own vectors unpadded ([MS-OSHARED] VtUnalignedString). */
  readonly unaligned?: boolean;
  onPicture?(picture: Picture): void;
}

/** Each returns its value as text, or nothing if it has met a type that does not exist. */
type Read = (r: Cursor, context: Context) => string | undefined;

/** Reads up to the next multiple of four bytes from `start`. Writers leave out the last padding of a set. */
export function padding(r: Cursor, start: number): void {
  r.blob("Padding", Math.min(r.remaining, (start - r.position) & 3));
}

const integer =
  (type: "i8" | "u8" | "i16" | "u16" | "i32" | "u32" | "i64" | "u64", usual?: Label<number>): Read =>
  (r, { name }) => {
    const label = Object.hasOwn(INTEGER_LABELS, name) ? INTEGER_LABELS[name] : usual;
    const value = r[type]("Value", label);
    const annotation: Annotation = {};
    annotate(annotation, label, value);
    return annotation.meaning ?? String(value);
  };

/** [MS-OLEPS] 2.5 */
const codePageString: Read = (r, { codePage, unaligned }) => {
  const start = r.position;
  const text = r.textZ("Characters", r.u32("Size", "In bytes, with the terminator"), codePage);
  if (!unaligned) padding(r, start);
  return text;
};

/** [MS-OLEPS] 2.7 */
const unicodeString: Read = (r) => {
  const start = r.position;
  const text = r.textZ("Characters", 2 * r.u32("Length", "In characters, with the terminator"), UTF16);
  padding(r, start);
  return text;
};

/** Days from 30 December 1899. The fraction is the time of day whatever the sign. */
export function oleDateText(days: number): string | undefined {
  const date = new Date(Math.round((Math.trunc(days) + Math.abs(days % 1) - 25569) * 86_400_000));
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(/(\.000)?Z$/, "");
}

function scaled(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${scale ? "." : ""}${digits.slice(point)}`;
}

/** A count of ten-thousandths. */
export function currency(r: Cursor): string {
  const text = r.remaining >= 8 ? scaled(viewOf(r.peek(8)).getBigInt64(0, true), 4) : "";
  r.i64("Value", () => text);
  return text;
}

/** [MS-OLEPS] 2.6 */
const decimal: Read = (r) => {
  r.u16("wReserved");
  const scale = r.u8("scale", "Digits after the decimal point");
  const sign = r.u8("sign", (value) => (value ? "negative" : "positive"));
  const high = BigInt(r.u32("Hi32")) << 64n;
  const low = r.peek(8);
  r.u64("Lo64");
  return r.computed("Value", scaled((sign ? -1n : 1n) * (high + viewOf(low).getBigUint64(0, true)), scale));
};

function durationText(ticks: number): string {
  const seconds = Math.floor(ticks / 1e7);
  return `${Math.floor(seconds / 3600)} h ${Math.floor(seconds / 60) % 60} min ${seconds % 60} s`;
}

const filetime: Read = (r, { name }) =>
  name === "PIDSI_EDITTIME" ? durationText(r.u64("Value", durationText)) : (r.filetime("Value") ?? "not set");

const HYPERLINK_FIELDS = ["dwHash", "dwApp", "dwOfficeArt", "dwInfo", "hlink1", "hlink2"];

/** [MS-OSHARED] VecVtHyperlink: six values for each link. */
function hyperlinks(r: Cursor, context: Context): string | undefined {
  const count = r.u32("cElements", "Six for each link") / HYPERLINK_FIELDS.length;
  let valid = Number.isInteger(count);
  const link = (r: Cursor, index: number): void =>
    r.struct(`VtHyperlink[${index}]`, () => {
      const values = HYPERLINK_FIELDS.map((name) => r.struct(name, () => typedValue(r, { ...context, name }, true)));
      valid &&= !values.includes(undefined);
      r.summary(() => values.slice(4).filter(Boolean).join("#"));
    });
  if (valid) r.table("rgHyperlink", count, link);
  return valid ? counted(count, "hyperlink") : undefined;
}

/** [MS-OLEPS] 2.9 */
const blob: Read = (r, context) => {
  const start = r.position;
  const size = r.u32("Size");
  const text = r.within("Bytes", size, () => {
    const isText = context.name === "_PID_GUID" || context.name === "_PID_LINKBASE";
    if (isText && size % 2 === 0 && isZero(r.peek(size).subarray(-2))) return r.textZ("Characters", size, UTF16);
    if (context.name === "_PID_HLINKS" && r.lookAhead((ahead) => hyperlinks(ahead, context))) {
      return hyperlinks(r, context);
    }
    r.blob("Bytes");
    return counted(size, "byte");
  });
  padding(r, start);
  return text;
};

const clipboard: Read = (r, { onPicture }) => {
  const start = r.position;
  const text = clipboardData(r, onPicture);
  padding(r, start);
  return text;
};

/** [MS-OLEPS] 2.2 and 2.15 */
const TYPES: Readonly<Record<number, readonly [name: string, read: Read]>> = {
  0x00: ["VT_EMPTY", () => ""],
  0x01: ["VT_NULL", () => ""],
  0x02: ["VT_I2", integer("i16")],
  0x03: ["VT_I4", integer("i32")],
  0x04: ["VT_R4", (r) => String(r.f32("Value"))],
  0x05: ["VT_R8", (r) => String(r.f64("Value"))],
  0x06: ["VT_CY", currency],
  0x07: ["VT_DATE", (r) => oleDateText(r.f64("Value", oleDateText)) ?? ""],
  0x08: ["VT_BSTR", codePageString],
  0x0a: ["VT_ERROR", integer("u32", inHex(8))],
  0x0b: ["VT_BOOL", integer("u16", (value) => String(value !== 0))],
  [VT_VARIANT]: ["VT_VARIANT", (r, context) => typedValue(r, context, true)],
  0x0e: ["VT_DECIMAL", decimal],
  0x10: ["VT_I1", integer("i8")],
  0x11: ["VT_UI1", integer("u8")],
  0x12: ["VT_UI2", integer("u16")],
  0x13: ["VT_UI4", integer("u32")],
  0x14: ["VT_I8", integer("i64")],
  0x15: ["VT_UI8", integer("u64")],
  0x16: ["VT_INT", integer("i32")],
  0x17: ["VT_UINT", integer("u32")],
  0x1e: ["VT_LPSTR", codePageString],
  0x1f: ["VT_LPWSTR", unicodeString],
  0x40: ["VT_FILETIME", filetime],
  0x41: ["VT_BLOB", blob],
  0x42: ["VT_STREAM", codePageString],
  0x43: ["VT_STORAGE", codePageString],
  0x44: ["VT_STREAMED_OBJECT", codePageString],
  0x45: ["VT_STORED_OBJECT", codePageString],
  0x46: ["VT_BLOB_OBJECT", blob],
  0x47: ["VT_CF", clipboard],
  0x48: ["VT_CLSID", (r) => r.guid("Value", clsidName)],
  0x49: ["VT_VERSIONED_STREAM", (r, context) => (r.guid("VersionGuid", clsidName), codePageString(r, context))],
};

function typeName(type: number): string {
  const shape = { 0: "", [VT_VECTOR]: "VT_VECTOR | ", [VT_ARRAY]: "VT_ARRAY | " }[type & 0xf000];
  const [name] = TYPES[type & 0xfff] ?? [];
  return name && shape !== undefined ? shape + name : `unknown type ${hex(type, 4)}`;
}

function sequence(r: Cursor, count: number, read: Read, context: Context): string | undefined {
  const first: string[] = [];
  let valid = true;
  r.table("Values", count, (r, index) => {
    const text = r.struct(`[${index}]`, () => {
      const value = read(r, context);
      r.summary(value ?? "");
      return value;
    });
    if (text === undefined) {
      valid = false;
      r.unknown();
    } else if (index < SUMMARISED_ITEMS) first[index] = shorten(text, 40);
  });
  return valid ? `${first.join(", ")}${count > first.length ? ", …" : ""}` : undefined;
}

/** [MS-OLEPS] 2.14.4. Returns the number of elements. */
function arrayHeader(r: Cursor): number | undefined {
  r.u32("Type", typeName);
  if (u32At(r.peek(4), 0) > MAX_DIMENSIONS) return undefined;
  const sizes = r.list("Dimensions", r.u32("NumDimensions"), (r, index) =>
    r.struct(`[${index}]`, () => r.scalars({ Size: "u32", IndexOffset: ["i32", "The first index"] }).Size),
  );
  return sizes.reduce((product, size) => product * size, 1);
}

/** [MS-OLEPS] 2.15. A value `inside` a vector or an array cannot itself be one. */
export function typedValue(r: Cursor, context: Context, inside: boolean = false): string | undefined {
  const start = r.position;
  const type = r.u16("Type", typeName);
  r.u16("Padding");
  const [, read] = TYPES[type & 0xfff] ?? [];
  const shape = type & 0xf000;
  if (!read || type === VT_VARIANT || (shape && inside)) return undefined;
  let text: string | undefined;
  if (shape === 0) text = read(r, context);
  else {
    const count =
      shape === VT_VECTOR ? r.u32("Length") : shape === VT_ARRAY ? r.struct("Header", arrayHeader) : undefined;
    text = count === undefined ? undefined : sequence(r, count, read, context);
  }
  if (text === undefined) return undefined;
  if (!(inside && context.unaligned && read === codePageString)) padding(r, start);
  r.summary(text);
  return text;
}
