import { quoted, sheetPrefix } from "./spelling";
import type { VirtualPath } from "./virtual-path";

/** What an XTI has in place of a sheet's index. */
export const DELETED_SHEET = -1;
export const WHOLE_WORKBOOK = -2;

const quotedIfNeeded = (text: string): string => (/^[\p{L}_][\p{L}\p{N}_.]*$/u.test(text) ? text : quoted(text));

/** A name in another workbook, an item of a DDE or OLE link, or with no path an add-in's function. */
export function externalName(name: string, path: VirtualPath | undefined, sheet: string | undefined): string {
  if (!path) return name;
  if (path.application !== undefined) return `${path.application}|${quotedIfNeeded(path.book)}!${quotedIfNeeded(name)}`;
  return sheetPrefix({ book: path.book, sheets: sheet === undefined ? [] : [sheet] }) + name;
}
