import { hex } from "../../core/bytes";
import { oneOf, tolerate, type Annotation, type BitLayout, type Bits, type Cursor } from "../../core/decode";
import { counted } from "../../core/text";
import { memo } from "../../core/util";
import { complexData, type Complex } from "./complex-data";
import type { Host, RecordNode } from "./definition";
import { properties, type Property } from "./property-table";
import { colorRef, emu, fixedPoint } from "./values";

const OPID = {
  opid: [14, (id: number): string => hex(id, 4)],
  fBid: [1, "The value is the number of a picture in the BLIP store."],
  fComplex: [1, "The value is the size of data that follows the table."],
} as const;

/** The low half has the values. A value counts only if its bit in the high half is set. */
const booleanLayout = memo((names: readonly string[]): BitLayout => {
  const layout: Record<string, number> = {};
  let unused = 0;
  for (const prefix of ["", "fUse"]) {
    for (const name of names) layout[name === "-" ? `unused${++unused}` : prefix + name] = 1;
    if (names.length < 16) layout[`unused${++unused}`] = 16 - names.length;
  }
  return layout;
});

function booleans(r: Cursor, names: readonly string[]): Annotation {
  const inWords = (bits: Bits<BitLayout>): string =>
    names
      .filter((name) => bits[`fUse${name}`])
      .map((name) => `${name}=${bits[name]}`)
      .join(", ") || "none is set";
  return { meaning: inWords(r.bits32("op", booleanLayout(names), inWords)) };
}

function picture(r: Cursor, host: Host): Annotation {
  const label = (value: number): Annotation =>
    value ? { meaning: `picture ${value}`, link: host.pictureLink?.(value) } : { meaning: "no picture" };
  return label(r.u32("op", label));
}

function simpleValue(r: Cursor, type: Property["type"], host: Host): Annotation {
  const signed = (inWords: (value: number) => string): Annotation => ({ meaning: inWords(r.i32("op", inWords)) });
  if (typeof type === "object") return "bits" in type ? booleans(r, type.bits) : signed(oneOf(type.values));
  switch (type) {
    case "colour":
      return colorRef(r, "op");
    case "emu":
      return signed(emu);
    case "fixed":
      return signed(fixedPoint);
    case "picture":
      return picture(r, host);
    case "signed":
      return { meaning: String(r.i32("op")) };
    default:
      return { meaning: String(r.u32("op")) };
  }
}

/** [MS-ODRAW] 2.2.7 OfficeArtFOPTE */
function entry(r: Cursor, host: Host): Complex | undefined {
  return r.struct("OfficeArtFOPTE", () => {
    const { opid, fComplex } = r.bits16("opid", OPID);
    const { name, type } = properties().get(opid) ?? { name: `Unknown property ${hex(opid, 4)}`, type: "number" };
    if (!fComplex) {
      if (r.recording) r.label({ name, ...simpleValue(r, type, host) });
      else r.u32("op");
      return undefined;
    }
    const size = r.u32("op", "The size of the complex data.");
    r.label({ name });
    r.summary(() => `${counted(size, "byte")} of complex data`);
    return { name, type, size };
  });
}

/** [MS-ODRAW] 2.3.1 OfficeArtRGFOPTE */
export function propertyTable(r: Cursor, { recInstance, host }: RecordNode): void {
  r.summary(() => counted(recInstance, "property", "properties"));
  const complex = r.list("fopt", recInstance, () => entry(r, host)).filter((found) => found !== undefined);
  r.struct("complexData", () => tolerate(r, "A property table", () => complexData(r, complex)));
}
