import { u16At } from "../../../core/bytes";
import { inHex, oneOf, type Cursor } from "../../../core/decode";
import { UTF16, WINDOWS_1252, counted } from "../../../core/text";
import { dttm, someOf, xst } from "../values";
import { structure } from "./structure";

const EXTENDED = 0xffff;

interface SttbLayout {
  /** The name of each string, by its index. */
  readonly names?: (index: number) => string | undefined;
  /** Reads the extra data after each string, when it has the size given. */
  readonly extra?: readonly [size: number, read: (r: Cursor) => unknown];
  /** For a table whose strings are not text. */
  readonly data?: (r: Cursor) => string | undefined;
}

/** [MS-DOC] 2.2.4. Calls `each` with every string. */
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

const strings = (r: Cursor): void => sttb(r);

/** The index of the write-reservation password in SttbfAssoc. */
export const WRITE_RESERVATION = 0x11;

const associatedString = someOf({
  ...{ 1: "template", 2: "title", 3: "subject", 4: "keywords", 6: "author", 7: "last revised by" },
  ...{ 8: "mail merge data source", 9: "mail merge header", [WRITE_RESERVATION]: "write-reservation password" },
});

const FFID = {
  prq: [2, oneOf(["default pitch", "fixed pitch", "variable pitch"])],
  ...{ fTrueType: 1, unused1: 1 },
  ff: [3, oneOf(["any", "roman", "swiss", "modern", "script", "decorative"])],
  unused2: 1,
} as const;

/** The first fields of an FFN, which Word 6 has too. Returns its character set. */
function fontStart(r: Cursor): number {
  r.bits8("ffid", FFID);
  r.i16("wWeight");
  const charset = r.u8("chs", "The Windows character set.");
  r.u8("ixchSzAlt", "Where the other name starts, in characters; 0 for none.");
  return charset;
}

/** FFN. Returns the font's name. */
export function font(r: Cursor): string {
  fontStart(r);
  r.bytes("panose", 10);
  r.struct("fs", () => {
    for (const name of ["fsUsb[0]", "fsUsb[1]", "fsUsb[2]", "fsUsb[3]", "fsCsb[0]", "fsCsb[1]"]) r.u32(name);
  });
  const name = r.textZ("xszFfn", undefined, UTF16);
  if (r.remaining >= 2) r.textZ("xszAlt", r.remaining, UTF16);
  return name;
}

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

export const STRING_TABLES = [
  structure({ name: "SttbfFfn", spec: "2.9.286", old: true }, "The fonts.", (r, document) =>
    document.streams.old ? oldFonts(r, document.codePage().codePage) : sttb(r, { data: font }),
  ),
  structure(
    { name: "SttbfAssoc", spec: "2.9.276" },
    "The template, title, authors and write-reservation password.",
    (r) => sttb(r, { names: associatedString }),
  ),
  structure({ name: "SttbSavedBy", spec: "2.9.295" }, "Who saved the document, and where.", (r) =>
    sttb(r, { names: (index) => (index % 2 ? "path" : "author") }),
  ),
  structure({ name: "GrpXstAtnOwners" }, "The authors of comments.", (r) =>
    r.table("owners", "rest", (item) => xst(item, "Xst")),
  ),
  structure({ name: "SttbfAtnBkmk" }, "The bookmarks of comments.", (r) =>
    sttb(r, { extra: [10, (item) => item.scalars({ bmc: "u16", lTag: "i32", lTagOld: "i32" })] }),
  ),
  structure({ name: "SttbfBkmk", spec: "2.9.279" }, "The names of bookmarks.", strings),
  structure({ name: "SttbfRMark", spec: "2.9.290" }, "The authors of tracked changes.", strings),
  structure({ name: "SttbFnm", spec: "2.9.288" }, "The names of other files that the document refers to.", strings),
  structure({ name: "SttbfGlsy", spec: "2.9.287" }, "The names of AutoText entries.", strings),
  structure({ name: "SttbGlsyStyle", spec: "2.9.291" }, "The styles of AutoText entries.", strings),
  structure({ name: "SttbfCaption", spec: "2.9.285" }, "The labels of captions.", strings),
  structure(
    { name: "SttbfAutoCaption", spec: "2.9.278" },
    "The kinds of object that get a caption by themselves.",
    strings,
  ),
  structure({ name: "SttbListNames", spec: "2.9.292" }, "The names of lists.", strings),
  structure({ name: "SttbProtUser" }, "The users who may edit protected ranges.", strings),
  structure({ name: "SttbTtmbd", spec: "2.9.296" }, "Embedded fonts."),
  structure({ name: "SttbRgtplc", spec: "2.9.294" }, "The formats of lists' levels.", (r) =>
    sttb(r, { data: (item) => void item.list("rgtplc", item.remaining >> 2, () => item.u32("Tplc", inHex(8))) }),
  ),
  structure({ name: "StwUser", spec: "2.9.298" }, "The document's variables.", (r) => {
    r.struct("SttbNames", () => sttb(r, { extra: [4, (item) => item.u32("ExtraData")] }));
    r.table("rgxchNames", "rest", (item) => xst(item, "Xst"));
  }),
  structure({ name: "RmdThreading" }, "The authors of a message that is edited in Word.", (r) => {
    // [MS-DOC] 2.9.230
    const message = (item: Cursor): unknown => [dttm(item, "dttm"), item.u16("reserved1"), item.i16("ibstAuthor")];
    r.struct("SttbMessage", () => sttb(r, { extra: [8, message] }));
    for (const name of ["Style", "AuthorAttrib", "AuthorValue", "MessageAttrib", "MessageValue"]) {
      r.struct(`Sttb${name}`, strings);
    }
  }),
];
