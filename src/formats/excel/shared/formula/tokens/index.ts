import { byId, inHex, oneOf, type Cursor } from "../../../../../core/decode";
import type { Dialect } from "../scope";
import type { Ptg } from "../token";
import { attributePtgs, ifErrorPtg } from "./attributes";
import { basicPtgs } from "./basic";
import { extendedPtgs, xlsbExtendedPtgs } from "./extended";
import { commandPtg, functionPtgs } from "./functions";
import { rangePtgs, relativeRangePtgs } from "./ranges";
import { referencePtgs, sheetPtgs, threeDPtgs } from "./references";

const EXTENDED = 0x18;
const ATTRIBUTE = 0x19;
/** From here on, bits 5 and 6 give the class of the result. */
const FIRST_CLASSED = 0x20;

/** [MS-XLS] 2.5.198.44 */
const CLASSES = [undefined, "reference", "value", "array"] as const;
const CLASSED = { id: 5, type: [2, oneOf({ 1: "reference", 2: "value", 3: "array" })], reserved: 1 } as const;

type Tables = Readonly<Record<"first" | "extended" | "attributes", ReadonlyMap<number | undefined, Ptg>>>;

const made: Partial<Record<Dialect, Tables>> = {};

function tablesOf(dialect: Dialect): Tables {
  return (made[dialect] ??= {
    first: byId([
      ...basicPtgs,
      ...functionPtgs,
      ...referencePtgs,
      ...rangePtgs,
      ...(dialect < 12 ? relativeRangePtgs : []),
      ...(dialect <= 3 ? commandPtg : []),
      ...(dialect <= 4 ? sheetPtgs : threeDPtgs),
    ]),
    extended: byId(dialect === 12 ? xlsbExtendedPtgs : dialect === 8 ? extendedPtgs : []),
    attributes: byId([...attributePtgs, ...(dialect === 12 ? ifErrorPtg : [])]),
  });
}

export const hasSecondByte = (first: number): boolean => first === EXTENDED || first === ATTRIBUTE;

/** The token that starts with these bytes: [MS-XLS] 2.5.198.25. */
export function ptgOf(dialect: Dialect, first: number, second: number): Ptg | undefined {
  const tables = tablesOf(dialect);
  if (first === EXTENDED) return tables.extended.get(second);
  if (first === ATTRIBUTE) return tables.attributes.get(second);
  return first >= 0x80 ? undefined : tables.first.get(first < FIRST_CLASSED ? first : (first & 0x1f) | FIRST_CLASSED);
}

export const classOf = (first: number): string | undefined => CLASSES[first >> 5];

/** Reads the one or two bytes that say which token this is. */
export function ptgHeader(r: Cursor, first: number): void {
  if (!r.recording) r.blob("ptg", hasSecondByte(first) ? 2 : 1);
  else if (first >= FIRST_CLASSED) r.bits8("ptg", CLASSED, () => classOf(first));
  else {
    r.u8("ptg", inHex(2));
    if (hasSecondByte(first)) r.u8(first === EXTENDED ? "eptg" : "attribute", inHex(2));
  }
}
