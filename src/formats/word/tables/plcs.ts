import { hex } from "../../../core/bytes";
import { oneOf, pointsTo, type Cursor } from "../../../core/decode";
import { UTF16 } from "../../../core/text";
import { edges } from "../../officeart";
import type { Context } from "../context";
import type { Story } from "../fib/fib";
import { PAGE_SIZE } from "../formatting/fkp";
import { someOf } from "../values";
import { plc, type Elements } from "./plc";

export type Decoder = (r: Cursor, context: Context) => unknown;

/** A PLC whose positions are characters of a story. */
export const inStory =
  (story: Story, elements?: Elements): Decoder =>
  (r, context) =>
    plc(r, (cp) => ({ link: context.character(cp, story) }), elements);

function structs(list: string, name: string, size: number, read: (r: Cursor) => unknown): Elements {
  return { name: list, size, read: (r) => r.struct(name, read) };
}

export const noteNumbers: Elements = {
  name: "aIdx",
  size: 2,
  read: (r, index) => r.i16(`[${index}]`, (value) => (value ? "numbered automatically" : "has a mark of its own")),
};

export const comments = structs("aATRDPre10", "ATRDPre10", 30, (r) => {
  const length = Math.min(9, r.u16("cch"));
  r.summary(r.text("xstUsrInitl", 2 * length, UTF16, "The author's initials."));
  r.blob("unused", 18 - 2 * length);
  r.u16("ibst", "The author, in GrpXstAtnOwners.");
  r.u16("bitsNotUsed");
  r.u16("grfNotUsed");
  r.i32("lTagBkmk", "The bookmark around the text commented on, or -1.");
});

export const SED_SIZE = 12;

export const sections: Decoder = (r, context) =>
  inStory(
    "ccpText",
    structs("aSed", "Sed", SED_SIZE, (item) => {
      item.u16("fn");
      item.i32("fcSepx", (offset) => (offset < 0 ? "default properties" : pointsTo("Sepx", context.mainPath)(offset)));
      item.u16("fnMpr");
      item.i32("fcMpr");
    }),
  )(r, context);

export const PAGE_NUMBER_MASK = 0x3fffff;

/** PlcBteChpx and PlcBtePapx: which page has the formatting of each stretch of the WordDocument stream. */
export const pageNumbers =
  (kind: "Chpx" | "Papx"): Decoder =>
  (r, { mainPath: path }) => {
    const page = pointsTo(`${kind}Fkp`, path);
    const read = (item: Cursor): unknown =>
      item.bits32(`PnFkp${kind}`, { pn: 22, unused: 10 }, ({ pn }) => page(pn * PAGE_SIZE));
    const elements = { name: `aPnBte${kind}`, size: 4, read };
    plc(r, (offset) => ({ meaning: hex(offset), link: { path, offset, length: 1 } }), elements, "aFC");
  };

const fieldType = someOf({
  ...{ 3: "REF", 5: "FTNREF", 6: "SET", 7: "IF", 8: "INDEX", 10: "STYLEREF", 12: "SEQ", 13: "TOC", 14: "INFO" },
  ...{ 15: "TITLE", 16: "SUBJECT", 17: "AUTHOR", 18: "KEYWORDS", 19: "COMMENTS", 20: "LASTSAVEDBY", 21: "CREATEDATE" },
  ...{ 22: "SAVEDATE", 23: "PRINTDATE", 24: "REVNUM", 25: "EDITTIME", 26: "NUMPAGES", 27: "NUMWORDS", 28: "NUMCHARS" },
  ...{ 29: "FILENAME", 30: "TEMPLATE", 31: "DATE", 32: "TIME", 33: "PAGE", 34: "=", 35: "QUOTE", 36: "INCLUDE" },
  ...{ 37: "PAGEREF", 38: "ASK", 39: "FILLIN", 40: "DATA", 41: "NEXT", 42: "NEXTIF", 43: "SKIPIF", 44: "MERGEREC" },
  ...{ 45: "DDE", 46: "DDEAUTO", 47: "GLOSSARY", 48: "PRINT", 49: "EQ", 50: "GOTOBUTTON", 51: "MACROBUTTON" },
  ...{ 52: "AUTONUMOUT", 53: "AUTONUMLGL", 54: "AUTONUM", 55: "IMPORT", 56: "LINK", 57: "SYMBOL", 58: "EMBED" },
  ...{ 59: "MERGEFIELD", 60: "USERNAME", 61: "USERINITIALS", 62: "USERADDRESS", 63: "BARCODE", 64: "DOCVARIABLE" },
  ...{ 65: "SECTION", 66: "SECTIONPAGES", 67: "INCLUDEPICTURE", 68: "INCLUDETEXT", 69: "FILESIZE", 70: "FORMTEXT" },
  ...{ 71: "FORMCHECKBOX", 72: "NOTEREF", 73: "TOA", 75: "MERGESEQ", 79: "AUTOTEXT", 80: "COMPARE", 81: "ADDIN" },
  ...{ 83: "FORMDROPDOWN", 84: "ADVANCE", 85: "DOCPROPERTY", 87: "CONTROL", 88: "HYPERLINK", 89: "AUTOTEXTLIST" },
  ...{ 90: "LISTNUM", 91: "HTMLCONTROL", 92: "BIDIOUTLINE", 93: "ADDRESSBLOCK", 94: "GREETINGLINE", 95: "SHAPE" },
});
const fieldCharacter = oneOf({ 0x13: "begin", 0x14: "separator", 0x15: "end" });
const FIELD_END = {
  ...{ fDiffer: 1, fZombieEmbed: 1, fResultsDirty: 1, fResultsEdited: 1, fLocked: 1, fPrivateResult: 1, fNested: 1 },
  fHasSep: 1,
};

export const fields = structs("aFld", "Fld", 2, (r) => {
  const { ch } = r.bits8("fldch", { ch: [5, fieldCharacter], reserved: 3 });
  r.summary(fieldCharacter(ch));
  if (ch === 0x13) r.summary(`begin ${fieldType(r.u8("flt", fieldType)) ?? ""}`.trim());
  else if (ch === 0x15) r.bits8("grffldEnd", FIELD_END);
  else r.u8("grffld");
});

function bookmark(r: Cursor): void {
  r.u16("ibkl", "The index of the bookmark's end.");
  r.bits16("bkc", { itcFirst: 7, fPub: 1, itcLim: 6, fNative: 1, fCol: 1 });
}

export const bookmarks = structs("aFBKF", "FBKF", 4, bookmark);
export const nestedStarts = structs("aFBKFD", "FBKFD", 6, (r) => [bookmark(r), r.u16("cDepth")]);
export const nestedEnds = structs("aFBKLD", "FBKLD", 4, (r) => [r.u16("ibkf"), r.u16("cDepth")]);

const SPA_FLAGS = {
  fHdr: 1,
  bx: [2, oneOf(["from the margin", "from the page", "from the column"])],
  by: [2, oneOf(["from the margin", "from the page", "from the paragraph"])],
  wr: [4, oneOf(["around", "above and below", "square", "none", "tight", "through"])],
  wrk: [4, oneOf(["both sides", "left side", "right side", "larger side"])],
  ...{ fRcaSimple: 1, fBelowText: 1, fAnchorLock: 1 },
} as const;

export const shapes = structs("aSpa", "Spa", 26, (r) => {
  r.summary(`shape ${r.u32("lid", "The shape's spid.")}`);
  r.struct("rca", () => edges(r, ["left", "top", "right", "bottom"]));
  r.bits16("flags", SPA_FLAGS);
  r.i32("cTxbx");
});

export const textBoxes = structs("aFTXBXS", "FTXBXS", 22, (r) => {
  const reusable = r.peek(10)[8];
  for (const name of reusable ? ["iNextReuse", "cReusable"] : ["cTxbx", "cTxbxEdit"]) r.i32(name);
  r.u16("fReusable");
  r.i32("itxbxsDest");
  r.u32("lid", "The spid of the first shape that shows the text.");
  r.u32("txidUndo");
});

export const textBoxBreaks = structs("aTbkd", "Tbkd", 6, (r) => {
  r.i16("itxbxs");
  r.i16("dcpDepend");
  r.bits16("flags", { reserved1: 10, fMarkDelete: 1, fUnk: 1, fTextOverflow: 1, reserved2: 3 });
});

const splf = someOf({
  ...{ 1: "pending", 2: "maybe dirty", 3: "dirty", 4: "being edited", 5: "foreign", 7: "clean", 8: "no language" },
  ...{ 10: "error", 11: "repeated word", 12: "unknown word" },
});

/** SPLS: how far the checking of spelling, grammar or language has got. */
export const checkStates: Elements = {
  name: "aSpls",
  size: 2,
  read: (r) => r.bits16("SPLS", { splf: [4, splf], fError: 1, fExtend: 1, fTypo: 1, unused: 9 }),
};

export const tableCache: Elements = { name: "aTCH", size: 4, read: (r) => r.bits32("Tch", { fUnk: 1, unused: 31 }) };
