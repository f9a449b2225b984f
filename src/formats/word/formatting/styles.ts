import { oneOf, tolerate, type Cursor } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { WordDocument } from "../document";
import { structure } from "../tables/structure";
import { xst } from "../values";
import { grpprl, styleAndGrpprl } from "./sprms";

const NO_STYLE = 0xfff;
const BASE_SIZE = 10;
const POST_2000_SIZE = 8;
const styleKind = oneOf({ 1: "paragraph", 2: "character", 3: "table", 4: "numbering" });

/** The lists of properties that each kind of style has, in order. */
const UPXS: Readonly<Record<number, readonly string[]>> = {
  1: ["Papx", "Chpx"],
  2: ["Chpx"],
  3: ["Tapx", "Papx", "Chpx"],
  4: ["Papx"],
};

const GRFSTD = {
  ...{ fAutoRedef: 1, fHidden: 1, f97LidsSet: 1, fCopyLang: 1, fPersonalCompose: 1, fPersonalReply: 1, fPersonal: 1 },
  ...{ fNoHtmlExport: 1, fSemiHidden: 1, fLocked: 1, fInternalUse: 1, fUnhideWhenUsed: 1, fQFormat: 1, fReserved: 3 },
};
const LSD = { fLocked: 1, fSemiHidden: 1, fUnhideWhenUsed: 1, fQFormat: 1, iPriority: 12, fReserved: 16 };

/** The style sheet's header. Older versions of Word write a shorter one. */
function stshi(r: Cursor, document: WordDocument): { count: number; baseSize: number } {
  const count = r.u16("cstd", "The number of styles.");
  const baseSize = r.u16("cbSTDBaseInFile", "The size of the fixed part of each style.");
  r.bits16("flags", { fStdStylenamesWritten: 1, fReserved: 15 });
  const builtIn = r.u16("stiMaxWhenSaved");
  r.scalars({ istdMaxFixedWhenSaved: "u16", nVerBuiltInNamesWhenSaved: "u16" });
  for (const name of ["ftcAsci", "ftcFE", "ftcOther", "ftcBi"]) {
    if (r.remaining >= 2) r.i16(name, (ftc) => document.fontName(ftc));
  }
  if (r.remaining >= 2 + 4 * builtIn && r.u16("cbLSD") === 4) {
    r.table("mpstiilsd", builtIn, (item, index) => item.bits32(`[${index}]`, LSD), 4);
    for (const name of ["grpprlChpStandard", "grpprlPapStandard"]) {
      if (r.remaining >= 4) r.struct(name, () => grpprl(r, "grpprl", r.i32("cbGrpprl"), document));
    }
  }
  return { count, baseSize };
}

function padToEven(r: Cursor, size: number): void {
  if (size % 2 && r.remaining) r.blob("padding", 1);
}

/** STD. Returns its name. */
function style(r: Cursor, baseSize: number, document: WordDocument): string {
  const other = (istd: number): string | undefined => (istd === NO_STYLE ? "none" : document.styleName(istd));
  const { stk, cupx } = r.within("stdf", baseSize, () => {
    r.bits16("identity", { sti: 12, fScratch: 1, fInvalHeight: 1, fHasUpe: 1, fMassCopy: 1 });
    const kind = r.bits16("kind", { stk: [4, styleKind], istdBase: [12, other] });
    const next = r.bits16("next", { cupx: 4, istdNext: [12, other] });
    r.u16("bchUpe");
    r.bits16("grfstd", GRFSTD);
    if (baseSize >= BASE_SIZE + POST_2000_SIZE) {
      r.bits16("link", { istdLink: 12, fHasOriginalStyle: 1, fSpare: 3 });
      r.u32("rsid");
      r.bits16("priority", { iftcHtml: 3, unused: 1, iPriority: 12 });
    }
    return { ...kind, ...next };
  });
  const name = xst(r, "xstzName", true);
  r.summary(() => `${name} (${styleKind(stk)})`);
  for (const upx of UPXS[stk]?.slice(0, cupx) ?? []) {
    r.struct(`lpUpx${upx}`, () => {
      const size = r.u16("cbUpx");
      r.within(`Upx${upx}`, size, () => {
        const list = `grpprl${upx}`;
        r.summary(upx === "Papx" && size >= 2 ? styleAndGrpprl(r, list, document) : grpprl(r, list, size, document));
      });
      padToEven(r, size);
    });
  }
  return name;
}

/** STSH. Calls `each` with every style's name. */
export function styleSheet(r: Cursor, document: WordDocument, each?: (name: string, istd: number) => void): void {
  const size = r.u16("cbStshi");
  const { count, baseSize } = r.within("stshi", size, () => r.struct("stshi", () => stshi(r, document)));
  r.summary(() => counted(count, "style"));
  r.table("rglpstd", count, (item, istd) =>
    item.struct(`LPStd ${istd}`, () => {
      const cbStd = item.u16("cbStd");
      if (cbStd === 0) return item.summary("empty");
      const name = item.within("std", cbStd, () => tolerate(item, "A style", () => style(item, baseSize, document)));
      if (name !== undefined) each?.(name, istd);
      padToEven(item, cbStd);
    }),
  );
}

export const STYLE_SHEET = structure(
  { name: "Stshf", spec: "2.9.271", required: true },
  "The style sheet.",
  styleSheet,
);
