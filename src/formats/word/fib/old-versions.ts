import type { Cursor } from "../../../core/decode";
import { WINDOWS_1252 } from "../../../core/text";
import { codePageOfLocale, macCodePageOfLocale } from "../../shared/locale";
import { CB_MAC, fibBase, pair, storyLengths, type FibBase, type FibValues } from "./fib";
import { pairGroups, type PairName } from "./pairs";

/** Word 6 and 95 have the first 73 pairs of Word 97, with five numbers after the 38th. */
const PAIRS = 73;
const FIRST_PAIRS = 38;
const OLD_NAMES: Readonly<Partial<Record<PairName, PairName>>> = {
  ...{ Unused1: "Plcmcr", Unused2: "PlcfdoaMom", Unused3: "PlcfdoaHdr", PlcSpaMom: "Unused1", PlcSpaHdr: "Unused2" },
  ...{ Unused4: "Unused3", DggInfo: "Unused4", PlcfSpl: "Unused5", CookieData: "Unused" },
};

/** The part of the FIB that is never encrypted. */
export function oldFibStart(r: Cursor): void {
  fibBase(r);
  r.u32("cbMac", CB_MAC);
  for (let n = 0; n < 4; n++) r.u32(`fcSpare${n}`);
}

/** The FIB of Word 6 and 95. Its offsets point into its own stream, at `path`. */
export function oldFib(r: Cursor, values: FibValues, path: string): void {
  oldFibStart(r);
  storyLengths(r, values, true);
  r.u32("ccpSpare2");
  for (const [index, name] of pairGroups()[0]?.pairs.slice(0, PAIRS).entries() ?? []) {
    if (index === FIRST_PAIRS) {
      r.scalars({ wSpare4Fib: "u16", pnChpFirst: "u16", pnPapFirst: "u16", cpnBteChp: "u16", cpnBtePap: "u16" });
    }
    pair(r, OLD_NAMES[name] ?? (name.replace("OldOld", "") as PairName), values, path);
  }
}

/** By a font's Windows character set. The double-byte ones are left out: Western documents list such fonts too. */
const CHARSET_PAGES: Readonly<Record<number, number>> = {
  ...{ 161: 1253, 162: 1254, 163: 1258, 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250 },
};

export interface CodePage {
  readonly codePage: number;
  readonly reason: string;
}

/** These versions do not store the code page of their text. */
export function inferCodePage({ chse, lid }: FibBase, charsets: readonly number[]): CodePage {
  if (chse === 0x100) {
    const mac = macCodePageOfLocale(lid);
    return { codePage: mac ?? 10000, reason: `chse says Macintosh${mac ? "; the script is inferred from lid" : ""}` };
  }
  const ofLanguage = codePageOfLocale(lid);
  if (ofLanguage) return { codePage: ofLanguage, reason: "inferred from lid" };
  const ofFont = charsets.map((charset) => CHARSET_PAGES[charset]).find(Boolean);
  if (ofFont) return { codePage: ofFont, reason: "inferred from the fonts' character sets" };
  return { codePage: WINDOWS_1252, reason: "neither lid nor a font suggests another" };
}
