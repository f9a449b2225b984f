import { oneOf, type Cursor } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { Context } from "../context";
import { grpprl } from "../formatting/sprms";
import { justification, numberFormat, twips, xst } from "../values";

const LEVELS = 9;
const LVLF_FLAGS = {
  ...{ jc: [2, justification] as const, fLegal: 1, fNoRestart: 1, fIndentSav: 1, fConverted: 1, unused1: 1 },
  fTentative: 1,
};

/** LVL */
function level(r: Cursor, context: Context): void {
  r.struct("LVL", () => {
    r.i32("iStartAt");
    const format = r.u8("nfc", numberFormat);
    r.bits8("flags", LVLF_FLAGS);
    r.bytes("rgbxchNums", LEVELS, "Where in xst each level's number goes, from 1.");
    r.u8("ixchFollow", oneOf(["a tab", "a space", "nothing"]));
    r.i32("dxaIndentSav", twips);
    r.u32("unused2");
    const chpxSize = r.u8("cbGrpprlChpx");
    const papxSize = r.u8("cbGrpprlPapx");
    r.u8("ilvlRestartLim");
    r.u8("grfhic");
    grpprl(r, "grpprlPapx", papxSize, context);
    grpprl(r, "grpprlChpx", chpxSize, context);
    xst(r, "xst");
    r.summary(() => numberFormat(format));
  });
}

/** PlfLst, and the levels that follow it, which the FIB's size leaves out. */
export function lists(r: Cursor, context: Context): void {
  const count = r.u16("cLst");
  r.summary(() => counted(count, "list"));
  const levels = r.list("rgLstf", count, () =>
    r.struct("LSTF", () => {
      r.summary(`list ${r.i32("lsid")}`);
      r.u32("tplc");
      r.list("rgistdPara", LEVELS, (_, index) => r.u16(`[${index}]`, (istd) => context.styleName(istd)));
      const flags = r.bits8("flags", { fSimpleList: 1, unused1: 1, fAutoNum: 1, unused2: 1, fHybrid: 1, reserved1: 3 });
      r.u8("grfhic");
      return flags.fSimpleList ? 1 : LEVELS;
    }),
  );
  r.table(
    "levels",
    levels.reduce((sum, each) => sum + each, 0),
    (item) => level(item, context),
  );
}

/** PlfLfo */
export function listOverrides(r: Cursor, context: Context): void {
  const count = r.u32("lfoMac");
  r.summary(() => counted(count, "override"));
  const levels = r.list("rgLfo", count, () =>
    r.struct("LFO", () => {
      r.summary(`list ${r.i32("lsid")}`);
      r.u32("unused1");
      r.u32("unused2");
      const overridden = r.u8("clfolvl");
      for (const name of ["ibstFltAutoNum", "grfhic", "unused3"]) r.u8(name);
      return overridden;
    }),
  );
  if (r.remaining === 0) return;
  r.table("rgLfoData", count, (item, index) =>
    item.struct("LFOData", () => {
      item.i32("cp");
      item.list("rgLfoLvl", levels[index] ?? 0, () =>
        item.struct("LFOLVL", () => {
          item.i32("iStartAt");
          if (item.bits32("flags", { iLvl: 4, fStartAt: 1, fFormatting: 1, grfhic: 8, unused: 18 }).fFormatting) {
            level(item, context);
          }
        }),
      );
    }),
  );
}
