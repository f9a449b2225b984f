import { UTF16, WINDOWS_1252, describeCodePage } from "../../../../core/text";
import { CHARSETS } from "../../shared/formatting";
import { Id } from "../ids";
import type { Workbook } from "./workbook";

/** Excel's own numbers from before BIFF5. */
const ALIASES: Readonly<Record<number, number>> = { 0x8000: 10000, 0x8001: WINDOWS_1252 };

const NAMES: Readonly<Record<number, string>> = {
  367: "ASCII",
  932: "Shift-JIS",
  936: "GBK",
  949: "Korean",
  950: "Big5",
  10000: "Macintosh Roman",
};

export function codePageName(stored: number): string {
  const page = ALIASES[stored] ?? stored;
  return NAMES[page] ?? (page >= 1250 && page <= 1258 ? `Windows-${page}` : describeCodePage(page));
}

/** Where bCharSet lies in a BIFF5 Font's data. */
const CHARSET_AT = 12;

export function codePageOf({ globals, version }: Workbook): number {
  const stored = globals.find(Id.CodePage)?.readOwn((r) => r.u16("cv"));
  if (stored && stored !== UTF16) return ALIASES[stored] ?? stored;
  // With no code page, the default font's character set is the best that there is to go on.
  const charset = version === 5 ? globals.find(Id.Font)?.readOwn((r) => r.take("", CHARSET_AT + 1)[CHARSET_AT]) : 0;
  return CHARSETS[charset ?? 0]?.[1] ?? WINDOWS_1252;
}
