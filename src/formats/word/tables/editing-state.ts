import { flagNames, type Cursor } from "../../../core/decode";
import type { Context } from "../context";
import { dttm } from "../values";
import { sttb } from "./string-tables";

/** [MS-DOC] 2.9.244 Selsf */
export function selection(r: Cursor, context: Context): void {
  const position = (name: string): number => r.i32(name, (cp) => ({ link: context.character(cp, "ccpText") }));
  const names = `fRightward unused1 fWithinCell fTableAnchor fTableSelNonShrink unused2 fDiscontiguous fPrefix fShape
    fFrame fColumn fTable fGraphics fBlock unused3 fIns fForward:7 fPrefixW2007 fInsEnd:8`;
  r.bits32("flags", flagNames(names));
  r.summary(`CP ${position("cpFirst")} to ${position("cpLim")}`);
  r.u32("unused4");
  r.u32("blktblSel");
  position("cpAnchor");
  r.u16("sty");
  r.u16("unused5");
  r.i32("cpAnchorShrink");
  r.i16("xaTableLeft");
  r.i16("xaTableRight");
}

/** [MS-DOC] 2.9.230 RmdThreading */
export function messageAuthors(r: Cursor): void {
  r.struct("SttbMessage", () =>
    sttb(r, { extra: [8, (item) => [dttm(item, "dttm"), item.u16("reserved1"), item.i16("ibstAuthor")]] }),
  );
  for (const name of ["Style", "AuthorAttrib", "AuthorValue", "MessageAttrib", "MessageValue"]) {
    r.struct(`Sttb${name}`, () => sttb(r));
  }
}

/** AtrdExtra: an ATRDPost10 for each comment. */
export function commentDetails(r: Cursor): void {
  const comment = (item: Cursor): void => {
    item.summary(dttm(item, "dttm"));
    item.u16("padding1");
    item.u32("cDepth", "How deep a reply it is.");
    item.i32("diatrdParent");
    item.bits32("flags", { fOWSDiscussionItem: 1, fInkAtn: 1, padding2: 30 });
  };
  r.table("commentTree", "rest", (item) => item.struct("ATRDPost10", comment), 18);
}

/** Tcg. Only the usual case, with no customisations, is decoded whole. */
export function customisations(r: Cursor): void {
  r.u8("nTcgVer");
  if (r.remaining === 0) return;
  r.unknown(r.remaining - 1, "rgtcgData");
  r.u8("chTerminator");
}
