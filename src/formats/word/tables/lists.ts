import { oneOf, type Cursor } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { WordDocument } from "../document";
import { grpprl } from "../formatting/sprms";
import { justification, numberFormat, twips, xst } from "../values";
import { structure } from "./structure";

const LEVELS = 9;
const LVLF_FLAGS = { fLegal: 1, fNoRestart: 1, fIndentSav: 1, fConverted: 1, unused1: 1, fTentative: 1 };

function level(r: Cursor, document: WordDocument): void {
  r.struct("LVL", () => {
    r.i32("iStartAt");
    const format = r.u8("nfc", numberFormat);
    r.bits8("flags", { jc: [2, justification], ...LVLF_FLAGS });
    r.bytes("rgbxchNums", LEVELS, "Where in xst each level's number goes, from 1.");
    r.u8("ixchFollow", oneOf(["a tab", "a space", "nothing"]));
    r.scalars({ dxaIndentSav: ["i32", twips], unused2: "u32" });
    const chpxSize = r.u8("cbGrpprlChpx");
    const papxSize = r.u8("cbGrpprlPapx");
    r.scalars({ ilvlRestartLim: "u8", grfhic: "u8" });
    grpprl(r, "grpprlPapx", papxSize, document);
    grpprl(r, "grpprlChpx", chpxSize, document);
    xst(r, "xst");
    r.summary(() => numberFormat(format));
  });
}

export const LISTS = [
  structure({ name: "PlfLst", spec: "2.9.201" }, "The lists and their levels.", (r, document) => {
    const count = r.u16("cLst");
    r.summary(() => counted(count, "list"));
    const levels = r.list("rgLstf", count, () =>
      r.struct("LSTF", () => {
        r.summary(`list ${r.i32("lsid")}`);
        r.u32("tplc");
        r.list("rgistdPara", LEVELS, (_, index) => r.u16(`[${index}]`, (istd) => document.styleName(istd)));
        const flags = r.bits8("flags", {
          fSimpleList: 1,
          unused1: 1,
          fAutoNum: 1,
          unused2: 1,
          fHybrid: 1,
          reserved1: 3,
        });
        r.u8("grfhic");
        return flags.fSimpleList ? 1 : LEVELS;
      }),
    );
    // The levels follow the PlfLst, and the FIB's size leaves them out.
    const total = levels.reduce((sum, each) => sum + each, 0);
    r.table("levels", total, (item) => level(item, document));
  }),
  structure({ name: "PlfLfo", spec: "2.9.200" }, "The uses of lists, with what each overrides.", (r, document) => {
    const count = r.u32("lfoMac");
    r.summary(() => counted(count, "override"));
    const levels = r.list("rgLfo", count, () =>
      r.struct("LFO", () => {
        r.summary(`list ${r.i32("lsid")}`);
        const { clfolvl } = r.scalars({ unused1: "u32", unused2: "u32", clfolvl: "u8" });
        r.scalars({ ibstFltAutoNum: "u8", grfhic: "u8", unused3: "u8" });
        return clfolvl;
      }),
    );
    if (r.remaining === 0) return;
    r.table("rgLfoData", count, (item, index) =>
      item.struct("LFOData", () => {
        item.i32("cp");
        item.list("rgLfoLvl", levels[index] ?? 0, () =>
          item.struct("LFOLVL", () => {
            item.i32("iStartAt");
            const flags = item.bits32("flags", { iLvl: 4, fStartAt: 1, fFormatting: 1, grfhic: 8, unused: 18 });
            if (flags.fFormatting) level(item, document);
          }),
        );
      }),
    );
  }),
];
