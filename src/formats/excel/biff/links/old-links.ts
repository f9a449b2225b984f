import { lastAtOrBefore } from "../../../../core/bytes";
import type { Cursor } from "../../../../core/decode";
import { memo } from "../../../../core/util";
import { externalName } from "../../shared/formula/external";
import type { Target } from "../../shared/formula/scope";
import { sheetPrefix } from "../../shared/formula/spelling";
import { parseVirtualPath } from "../../shared/formula/virtual-path";
import { Id, OldId } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import type { Substream } from "../workbook/substream";
import { externNameHeader } from "./extern-name";
import { qualifiedDefinedName } from "./lbl";
import { supBookText, type SupBook } from "./sup-book";
import { collectNames, runPrefix } from "./supporting-links";

/** Before BIFF8, each substream has an ExternSheet record for every sheet or file that its formulas refer to. */

const OWN_SHEET = "\x03";

function pointedAt(stored: string): SupBook {
  if (stored === ":") return { kind: "add-in functions", sheets: [] };
  if (stored === "" || stored === "\0") return { kind: "the calling sheet", sheets: [] };
  if ("\x02\x03\x04".includes(stored.charAt(0)))
    return { kind: "this workbook", sheets: stored.length > 1 ? [stored.slice(1)] : [] };
  const path = parseVirtualPath(stored);
  return { kind: path.application === undefined ? "workbook" : "DDE or OLE", path, sheets: [] };
}

const describe = (target: SupBook): string => target.sheets[0] ?? supBookText(target);

export function oldExternSheet(r: Cursor, record: BiffRecord): SupBook {
  const cch = r.u8("cch");
  // The count leaves out the code before the name of one of the workbook's own sheets.
  const size = r.peek(1)[0] === OWN_SHEET.charCodeAt(0) ? Math.min(cch + 1, r.remaining) : cch;
  const target = pointedAt(r.text("rgch", size, record.codePage, (stored) => describe(pointedAt(stored))));
  r.summary(() => describe(target));
  return target;
}

const linksIn = memo((substream: Substream) => {
  const { version } = substream.book;
  const links = substream
    .all(Id.ExternSheet)
    .map((record) => ({ ...(record.read(oldExternSheet) ?? pointedAt("")), record, names: [] as BiffRecord[] }));
  collectNames(links, substream.all(version === 3 || version === 4 ? OldId.ExternName_3 : Id.ExternName));
  return links;
});

export function oldLinkBefore({ substream, index }: BiffRecord): SupBook | undefined {
  return linksIn(substream)[lastAtOrBefore(substream.indexesOf(Id.ExternSheet), index)];
}

/** An embedded chart with no list of its own uses its sheet's, and a sheet the workbook's. */
function linkAt(substream: Substream, ixals: number): ReturnType<typeof linksIn>[number] | undefined {
  const home = [substream, substream.parent, substream.book.globals].find((each) => each && linksIn(each).length > 0);
  return home && linksIn(home)[Math.abs(ixals) - 1];
}

export function oldSheets(substream: Substream, ixals: number, tabs?: readonly [number, number]): Target | undefined {
  const target = linkAt(substream, ixals);
  const link = target?.record.link;
  if (ixals < 0 && tabs) {
    const text = runPrefix((itab) => substream.book.sheets[itab]?.name, tabs);
    return text === undefined ? undefined : { text, link };
  }
  if (!target) return undefined;
  const { kind, path, sheets } = target;
  if (kind === "the calling sheet") return { text: "!", link };
  if (kind === "this workbook") return { text: sheets.length > 0 ? sheetPrefix({ sheets }) : "", link };
  return { text: path && sheetPrefix({ book: path.book, sheets: path.sheet === undefined ? [] : [path.sheet] }), link };
}

export function oldExternName(substream: Substream, ixals: number, index: number): Target | undefined {
  if (ixals < 0) return qualifiedDefinedName(substream, index);
  const target = linkAt(substream, ixals);
  const record = target?.names[index - 1];
  if (!record) return target?.kind === "this workbook" ? qualifiedDefinedName(substream, index) : undefined;
  const header = record.read((r) => externNameHeader(r, record, target));
  return { link: record.link, text: header && externalName(header.name, target.path, target.path?.sheet) };
}
