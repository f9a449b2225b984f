import type { Cursor, Label } from "../../../core/decode";
import { UTF16 } from "../../../core/text";
import type { Area } from "../shared/a1";
import { areaList, areasName, rfx } from "../shared/refs";
import { stringStruct } from "../shared/strings";

const NULL_STRING = 0xffffffff;

export function characters(r: Cursor, count: number): string {
  return count > 0 ? r.text("rgchData", 2 * count, UTF16) : "";
}

/** XLWideString, and XLNullableWideString, whose null is given as empty. */
export function wideString(r: Cursor, name: string, label?: Label<string>): string {
  const read = (): string => {
    const count = r.u32("cchCharacters", (count) => (count === NULL_STRING ? "null" : undefined));
    return count === NULL_STRING ? "" : characters(r, count);
  };
  return stringStruct(r, name, "XLWideString", read, label);
}

function strRun(r: Cursor, index: number): void {
  r.struct(`[${index}]`, () => {
    const ich = r.u16("ich", "The first character of the run.");
    const ifnt = r.u16("ifnt");
    r.summary(() => `font ${ifnt} from character ${ich}`);
  });
}

/** RichStr, which is always the last field of its record. */
export function richStr(r: Cursor, name: string): string {
  return stringStruct(r, name, "RichStr", () => {
    const { fRichStr, fExtStr } = r.bits8("flags", { fRichStr: 1, fExtStr: 1, unused1: 6 });
    const text = wideString(r, "str");
    if (fRichStr) r.table("rgsStrRun", r.u32("dwSizeStrRun"), strRun, 4);
    if (fExtStr) {
      wideString(r, "phoneticStr");
      r.u32("dwPhoneticRun");
      r.unknown(r.remaining, "rgsPhRun");
    }
    return text;
  });
}

/** UncheckedSqRfX, [MS-XLSB] 2.5.156. */
export function sqRfX(r: Cursor, name: string): Area[] {
  return r.struct(name, () => {
    const areas = areaList(r, "rgrfx", r.i32("crfx"), rfx);
    if (r.recording) r.label({ value: areasName(areas) });
    return areas;
  });
}
