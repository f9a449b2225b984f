import { lastAtOrBefore } from "../../../../core/bytes";
import { oneOf, type Cursor } from "../../../../core/decode";
import { Id } from "../ids";
import { fontIndex } from "../structures/indexes";
import { formatRun } from "../structures/rich-string";
import { xlUnicodeStringNoCch } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";
import { objFmla } from "./obj-fmla";
import { commonOf } from "./object-index";
import { ObjectType } from "./object-types";

export const ALIGNMENT = {
  reserved1: 1,
  hAlignment: [3, oneOf({ 1: "left", 2: "centred", 3: "right", 4: "justified", 7: "distributed" })],
  vAlignment: [3, oneOf({ 1: "top", 2: "middle", 3: "bottom", 4: "justified", 7: "distributed" })],
} as const;

const FLAGS = { ...ALIGNMENT, reserved2: 2, fLockText: 1, reserved3: 4, fJustLast: 1, fSecretEdit: 1 } as const;

export const asRotation = oneOf(["none", "stacked", "90° anticlockwise", "90° clockwise"]);

const WITH_CONTROL_INFO: readonly (number | undefined)[] = [
  ObjectType.group,
  ObjectType.chart,
  ObjectType.button,
  ObjectType.checkbox,
  ObjectType.radioButton,
  ObjectType.label,
];

const RUN_SIZE = 8;

/** [MS-XLS] 2.5.61 */
export function controlInfo(r: Cursor): void {
  r.struct("controlInfo", () => {
    r.bits16("flags", { fDefault: 1, fHelp: 1, fCancel: 1, fDismiss: 1, reserved1: 12 });
    r.u16("accel1", "The character of its shortcut key.");
    r.u16("reserved2");
  });
}

/** TxORuns, [MS-XLS] 2.5.272. */
export function txoRuns(r: Cursor, record: BiffRecord, cbRuns: number): void {
  const run = (r: Cursor, index: number): void =>
    r.struct(`[${index}]`, () => {
      const { ich, ifnt } = formatRun(r, record, "formatRun");
      r.u16("unused1");
      r.u16("unused2");
      r.summary(() => `font ${ifnt} from character ${ich}`);
    });
  const count = Math.floor(cbRuns / RUN_SIZE);
  if (count === 0) return;
  r.table("rgTxoRuns", count - 1, run, RUN_SIZE);
  r.struct("lastRun", () => {
    r.u16("cchText");
    r.u16("unused1");
    r.u32("unused2");
  });
}

function objBefore({ substream, index }: BiffRecord): BiffRecord | undefined {
  return substream.find(Id.Obj, lastAtOrBefore(substream.indexesOf(Id.Obj), index));
}

/** [MS-XLS] 2.4.329, with the text and the runs that follow it in Continue records. Gives the text. */
export function txo(r: Cursor, record: BiffRecord): string {
  r.bits16("flags", FLAGS);
  r.u16("rot", asRotation);
  if (WITH_CONTROL_INFO.includes(commonOf(objBefore(record))?.ot)) controlInfo(r);
  else {
    r.u16("reserved4");
    r.u32("reserved5");
  }
  const cchText = r.u16("cchText");
  const cbRuns = r.u16("cbRuns");
  r.u16("ifntEmpty", (ifnt) => (cchText === 0 ? fontIndex(record)(ifnt) : undefined));
  const ownLeft = (): number => record.range[1] - r.position;
  if (ownLeft() > 0) objFmla(r, record, "fmla");
  if (cchText === 0) return "";
  r.unknown(Math.max(0, ownLeft()));
  const text = xlUnicodeStringNoCch(r, "text", cchText);
  r.summary(text);
  txoRuns(r, record, cbRuns);
  return text;
}
