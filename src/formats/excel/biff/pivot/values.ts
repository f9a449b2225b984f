import type { Cursor, Label } from "../../../../core/decode";
import { asBoolean, asError } from "../../shared/values";
import { record, type Decoder, type RecordDefinition } from "../definition";
import { Id } from "../ids";
import { countedString } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";

/** A count of characters that says that there is no string. */
const NO_STRING = 0xffff;

export const stringCount = (r: Cursor, name: string): number =>
  r.u16(name, (cch) => (cch === NO_STRING ? "no string" : undefined));

/** A string whose count came earlier, if there is one. An empty one may have no flags byte. */
export function optionalString(
  r: Cursor,
  own: BiffRecord,
  name: string,
  cch: number,
  label?: Label<string>,
): string | undefined {
  if (cch === NO_STRING) return undefined;
  return cch === 0 && r.remaining === 0 ? "" : countedString(r, own, name, cch, label);
}

const twoDigits = (value: number): string => String(value).padStart(2, "0");

export function dateTimeText(year: number, ...parts: number[]): string {
  const [month, day, ...time] = parts.map(twoDigits);
  return `${year}-${month}-${day} ${time.join(":")}`;
}

/** The day before day 1 of the 1900 date system, allowing for its 29 February 1900. */
const EPOCH = Date.UTC(1899, 11, 30);
const DAY = 86_400_000;

/** A note for a DateAsNum. */
export function asDate(serial: number): string | undefined {
  if (!(serial > 60 && serial < 2_958_466)) return undefined;
  return new Date(EPOCH + Math.round(serial * DAY)).toISOString().slice(0, 19).replace("T", " ");
}

const VALUES: readonly (readonly [id: number, description: string, decode: Decoder<string>])[] = [
  [
    Id.SXString,
    "A text value in a pivot cache, or a piece of a query's text.",
    (r, own) => optionalString(r, own, "segment", stringCount(r, "cch")) ?? "",
  ],
  [Id.SXNum, "A number in a pivot cache.", (r) => String(r.f64("num"))],
  [Id.SXInt, "A whole number in a pivot cache.", (r) => String(r.i16("num"))],
  [Id.SxBool, "A Boolean in a pivot cache.", (r) => asBoolean(r.u16("val", asBoolean))],
  [Id.SxErr, "An error value in a pivot cache.", (r) => asError(r.u16("wbe", asError))],
  [
    Id.SXDtr,
    "A date and time in a pivot cache.",
    (r) => dateTimeText(r.u16("yr"), r.u16("mon"), r.u8("dom"), r.u8("hr"), r.u8("min"), r.u8("sec")),
  ],
  [Id.SxNil, "An empty value in a pivot cache.", () => "(blank)"],
];

export function valueText(value: BiffRecord): string | undefined {
  const decode = VALUES.find(([id]) => id === value.id)?.[2];
  return decode && value.read(decode);
}

export const valueRecords: readonly RecordDefinition[] = VALUES.map(([id, description, decode]) =>
  record(id, (r, own) => r.summary(decode(r, own)), { description }),
);
