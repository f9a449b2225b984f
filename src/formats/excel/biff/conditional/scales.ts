import { oneOf, unit, yesNo, type Cursor } from "../../../../core/decode";
import { filterParams } from "../../shared/conditional/templates";
import { parsedFormulaNoCce } from "../formula/workbook-scope";
import { cfColor } from "../structures/colours";
import type { BiffRecord } from "../workbook/biff-record";

/** The rules that draw something of their own, which CF12 describes in `rgbCT`. */

const asValueType = oneOf({
  1: "number",
  2: "lowest value",
  3: "highest value",
  4: "percent",
  5: "percentile",
  7: "formula",
});

const ICON_SETS = [
  "3 arrows",
  "3 grey arrows",
  "3 flags",
  "3 traffic lights",
  "3 signs",
  "3 rimmed traffic lights",
  "3 circled symbols",
  "3 symbols",
  "4 arrows",
  "4 grey arrows",
  "4 red to black",
  "4 ratings",
  "4 traffic lights",
  "5 arrows",
  "5 grey arrows",
  "5 ratings",
  "5 quarters",
];

/** CFVO, [MS-XLS] 2.5.39: a threshold. */
function cfvo(r: Cursor, record: BiffRecord, name: string): string {
  const read = (): string => {
    const type = r.u8("cfvoType", asValueType);
    const cce = r.u16("cce");
    const text = parsedFormulaNoCce(r, record, cce, { bare: true });
    if (type === 2 || type === 3) return asValueType(type);
    return `${asValueType(type)} ${cce > 0 ? (text ?? "?") : r.f64("numValue")}`;
  };
  return r.struct(name, read, (text) => text);
}

function start(r: Cursor): void {
  r.u16("unused");
  r.u8("reserved1");
}

/** [MS-XLS] 2.5.32 */
function cfGradient(r: Cursor, record: BiffRecord): void {
  start(r);
  const cInterpCurve = r.u8("cInterpCurve");
  const cGradientCurve = r.u8("cGradientCurve");
  r.bits8("flags", { fClamp: 1, fBackground: 1, reserved2: 6 });
  r.list("rgInterp", cInterpCurve, (_, index) =>
    r.struct(`[${index}]`, () => {
      r.summary(cfvo(r, record, "cfvoInterp"));
      r.f64("numDomain");
    }),
  );
  r.list("rgCurve", cGradientCurve, (_, index) =>
    r.struct(`[${index}]`, () => {
      r.f64("numGrange");
      cfColor(r, record, "color");
    }),
  );
}

/** [MS-XLS] 2.5.22 */
function cfDatabar(r: Cursor, record: BiffRecord): void {
  start(r);
  r.bits8("flags", { fRightToLeft: 1, fShowValue: 1, reserved2: 6 });
  r.u8("iPercentMin", unit("% of the cell"));
  r.u8("iPercentMax", unit("% of the cell"));
  cfColor(r, record, "color");
  r.summary(`${cfvo(r, record, "cfvoDB1")} to ${cfvo(r, record, "cfvoDB2")}`);
}

/** [MS-XLS] 2.5.30 */
function cfFilter(r: Cursor): void {
  r.u16("cbFilter");
  r.u8("reserved1");
  filterParams(r);
}

/** [MS-XLS] 2.5.36 */
function cfMultistate(r: Cursor, record: BiffRecord): void {
  start(r);
  const cStates = r.u8("cStates");
  r.summary(oneOf(ICON_SETS)(r.u8("iIconSet", oneOf(ICON_SETS))));
  r.bits8("flags", { fIconOnly: 1, reserved2: 1, fReverse: 1, reserved3: 5 });
  r.list("rgStates", cStates, (_, index) =>
    r.struct(`[${index}]`, () => {
      r.summary(cfvo(r, record, "cfvo"));
      r.u8("fEqual", yesNo);
      r.u32("unused");
    }),
  );
}

/** By CF12.ct. */
export const SCALES: Readonly<Record<number, (r: Cursor, record: BiffRecord) => void>> = {
  3: cfGradient,
  4: cfDatabar,
  5: cfFilter,
  6: cfMultistate,
};
