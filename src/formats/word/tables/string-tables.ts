import { hex, u16At } from "../../../core/bytes";
import { oneOf, type Cursor } from "../../../core/decode";
import { UTF16, WINDOWS_1252, counted } from "../../../core/text";
import { someOf, xst } from "../values";

const EXTENDED = 0xffff;

export interface SttbLayout {
  /** The name of each string, by its index. */
  readonly names?: (index: number) => string | undefined;
  /** Reads the extra data after each string, when it has the size given. */
  readonly extra?: readonly [size: number, read: (r: Cursor) => unknown];
  /** For a table whose strings are not text. */
  readonly data?: (r: Cursor) => string | undefined;
}

/** [MS-DOC] 2.2.4. `each` is given every string. */
export function sttb(
  r: Cursor,
  layout: SttbLayout = {},
  each?: (text: string, index: number, offset: number) => void,
): void {
  const { names, extra, data } = layout;
  const wide = u16At(r.peek(2), 0) === EXTENDED;
  if (wide) r.u16("fExtend", () => "the strings are UTF-16");
  const count = r.u16("cData");
  const extraSize = r.u16("cbExtra", "The size of the data that follows each string.");
  r.summary(() => counted(count, "entry", "entries"));
  r.table("strings", count, (item, index) =>
    item.struct(names?.(index) ?? `[${index}]`, () => {
      const size = wide ? 2 * item.u16("cchData") : item.u8("cchData");
      const { offset } = item;
      const codePage = wide ? UTF16 : WINDOWS_1252;
      const text = (data ? size > 0 && item.within("Data", size, data) : item.text("Data", size, codePage)) || "";
      item.summary(text);
      each?.(text, index, offset);
      item.within("ExtraData", extraSize, () => extra?.[0] === extraSize && extra[1](item));
    }),
  );
}

export const WRITE_RESERVATION = 0x11;

/** [MS-DOC] 2.9.276 */
export const ASSOCIATED: SttbLayout = {
  names: someOf({
    ...{ 1: "template", 2: "title", 3: "subject", 4: "keywords", 6: "author", 7: "last revised by" },
    ...{ 8: "mail merge data source", 9: "mail merge header", [WRITE_RESERVATION]: "write-reservation password" },
  }),
};

export const SAVED_BY: SttbLayout = { names: (index) => (index % 2 ? "path" : "author") };

export const COMMENT_BOOKMARKS: SttbLayout = { extra: [10, (r) => [r.u16("bmc"), r.i32("lTag"), r.i32("lTagOld")]] };

export const LIST_TEMPLATES: SttbLayout = {
  data: (r) => void r.list("rgtplc", r.remaining >> 2, () => r.u32("Tplc", (value) => hex(value, 8))),
};

const FFID = {
  prq: [2, oneOf(["default pitch", "fixed pitch", "variable pitch"])],
  ...{ fTrueType: 1, unused1: 1 },
  ff: [3, oneOf(["any", "roman", "swiss", "modern", "script", "decorative"])],
  unused2: 1,
} as const;

/** The start of a font's description, which Word 6 has too. Returns its character set. */
function fontStart(r: Cursor): number {
  r.bits8("ffid", FFID);
  r.i16("wWeight");
  const charset = r.u8("chs", "The Windows character set.");
  r.u8("ixchSzAlt", "Where the other name starts, in characters; 0 for none.");
  return charset;
}

/** SttbfFfn, whose strings are FFN structures. */
export const FONTS: SttbLayout = {
  data(r) {
    fontStart(r);
    r.bytes("panose", 10);
    r.struct("fs", () => {
      for (const name of ["fsUsb[0]", "fsUsb[1]", "fsUsb[2]", "fsUsb[3]", "fsCsb[0]", "fsCsb[1]"]) r.u32(name);
    });
    const name = r.textZ("xszFfn", undefined, UTF16);
    if (r.remaining >= 2) r.textZ("xszAlt", r.remaining, UTF16);
    return name;
  },
};

/** The font table of Word 6 and 95. Returns the fonts' character sets. */
export function oldFonts(r: Cursor, codePage: number = WINDOWS_1252): number[] {
  r.u16("cbSttbf");
  return r.list("fonts", "rest", () =>
    r.struct("FFN", () =>
      r.within("FFN", r.u8("cbFfnM1"), () => {
        const charset = fontStart(r);
        r.summary(r.textZ("szFfn", r.remaining, codePage));
        return charset;
      }),
    ),
  );
}

export function commentAuthors(r: Cursor): void {
  r.table("owners", "rest", (item) => xst(item, "Xst"));
}

/** StwUser: the names of the document's variables, then their values. */
export function variables(r: Cursor): void {
  r.struct("SttbNames", () => sttb(r, { extra: [4, (item) => item.u32("ExtraData")] }));
  r.table("rgxchNames", "rest", (item) => xst(item, "Xst"));
}

/** PLRSID: an identifier for each session of editing. */
export function saveIdentifiers(r: Cursor): void {
  const count = r.u32("irsidMac");
  for (const name of ["cbRsidInFile", "cbHeadExtraInFile", "reserved1", "reserved2", "reserved3"]) r.u32(name);
  r.summary(() => counted(count, "identifier"));
  r.table("rgrsid", count, (item, index) => item.u32(`[${index}]`, (value) => hex(value, 8)), 4);
}
