import { expect, test } from "vitest";
import { recordsOf } from "../biff/support";
import {
  F64,
  I16,
  I32,
  U16,
  U32,
  U8,
  blob,
  expectLayout,
  flags16,
  flags32,
  flags8,
  layout,
  list,
  named,
  struct,
  unknown,
  type Layout,
  type Piece,
} from "../formula/layout";
import { bytes, u16, u32, zeros } from "../support/bytes";
import { Brt } from "./ids";
import { NULL, SHEET, brt, rels, row, wide, xlsb } from "./support";

const strings = (values: Record<string, string | null>) =>
  layout(
    ...Object.entries(values).map(([name, value]) =>
      named(name, { type: "XLWideString", value: value ?? "" }, value === null ? NULL : wide(value)),
    ),
  );
const C5_TO_D9 = (name: string) =>
  named(name, { type: "RFX", value: "C5:D9" }, U32({ rwFirst: 4, rwLast: 8, colFirst: 2, colLast: 3 }));
const areas = (name: string) => named(name, { value: "C5:D9" }, I32({ crfx: 1 }), list("rgrfx", C5_TO_D9("[0]")));
const integer = (value: number) =>
  layout(
    U32({ cce: 3 }),
    named("formula", { type: "formula", value: `${value}` }, [0x1e], U16({ integer: value }), U32({ cb: 0 })),
  );

/** A record's name without "Brt", its summary and its fields. */
type Case = [name: keyof typeof Brt, summary: string | undefined, ...fields: Piece[]];

const style = flags32("style", 0x01000005, "iStyleRef=5 fPhShow");
const C3 = named("cell", { type: "Cell", value: "C3" }, U32({ column: [2, "column C"] }), style);
const B3 = named("cell", { type: "Cell", value: "B3" }, style);
const calculated = layout(flags16("grbitFlags", 2, "fAlwaysCalc"), integer(7));
const phonetic = layout(
  flags8("flags", 3, "fRichStr fExtStr"),
  strings({ str: "寿司" }),
  U32({ dwSizeStrRun: 1 }),
  list("rgsStrRun", struct("[0]", U16({ ich: 1, ifnt: 2 }))),
  strings({ phoneticStr: "スシ" }),
  U32({ dwPhoneticRun: 1 }),
  unknown("rgsPhRun", zeros(10)),
);

const CELLS: Case[] = [
  ["CellBlank", "C3", C3],
  ["CellError", "C3 #DIV/0!", C3, U8({ bError: [7, "#DIV/0!"] })],
  ["CellBool", "C3 TRUE", C3, U8({ fBool: [1, "TRUE"] })],
  ["CellReal", "C3 -0.25", C3, F64({ xnum: -0.25 })],
  ["CellSt", 'C3 "é"', C3, strings({ value: "é" })],
  ["CellRString", 'C3 "寿司"', C3, named("value", { type: "RichStr", value: "寿司" }, phonetic)],
  ["ShortBlank", "B3", B3],
  ["ShortSt", 'B3 "é"', B3, strings({ value: "é" })],
  ["FmlaString", 'C3 =7 → "é"', C3, strings({ value: "é" }), calculated],
  ["FmlaNum", "C3 =7 → 7", C3, F64({ xnum: 7 }), calculated],
  ["FmlaBool", "C3 =7 → TRUE", C3, U8({ bBool: [1, "TRUE"] }), calculated],
  ["FmlaError", "C3 =7 → #NUM!", C3, U8({ fErr: [0x24, "#NUM!"] }), calculated],
  ["ShrFmla", "C5:D9 =7", C5_TO_D9("rfx"), integer(7)],
  ["ArrFmla", "C5:D9 {=7}", C5_TO_D9("rfx"), flags8("flags", 1, "fAlwaysCalc"), integer(7)],
  [
    "Table",
    "C5:D9",
    C5_TO_D9("rfx"),
    U32({ rwInput1: [0, "row 1"], colInput1: [1, "column B"], rwInput2: 2, colInput2: 3 }),
    flags8("flags", 0x15, "fRw fDeleted1 fAlwaysCalc"),
  ],
  [
    "RowHdr",
    "row 10",
    U32({ rw: 9, ixfe: 1 }),
    U16({ miyRw: 300 }),
    flags16("flags", 0x5201, "fExtraAsc iOutLevel=2 fDyZero fGhostDirty"),
    flags8("moreFlags", 1, "fPhShow"),
    U32({ ccolspan: 1 }),
    list("rgBrtColspan", U32({ colMic: 1, colLast: 4 })),
  ],
  [
    "ColInfo",
    "B:D",
    U32({ colFirst: 1, colLast: 3, coldx: [2176, "8.5 characters"], ixfe: 1 }),
    flags16("flags", 0x1305, "fHidden fBestFit iOutLevel=3 fCollapsed"),
  ],
];

const STYLES: Case[] = [
  [
    "XF",
    "format 164, font 2",
    U16({ ixfeParent: 1, iFmt: 164, iFont: 2, iFill: 3, ixBorder: 4 }),
    U8({ trot: [135, "45° clockwise"], indent: 2 }),
    flags32("flags", 0x00219953, "alc=3 alcv=2 fWrap fShrinkToFit iReadingOrder=2 fLocked f123Prefix xfGrbitAtr=33"),
  ],
  [
    "Font",
    "Serif 10.5 pt",
    U16({ dyHeight: 210 }),
    flags16("grbit", 0x2a, "fItalic fStrikeout fShadow"),
    U16({ bls: [700, "bold"], sss: [2, "subscript"] }),
    U8({ uls: [0x21, "single accounting"], bFamily: [1, "Roman"], bCharSet: [161, "Greek"], unused: 0 }),
    struct(
      "brtColor",
      flags8("flags", 5, "fValidRGB xColorType=2"),
      U8({ index: 0 }),
      I16({ nTintAndShade: [-16384, "50% darker"] }),
      named("rgba", { value: "#102030" }, U8({ red: 0x10, green: 0x20, blue: 0x30, alpha: 0xff })),
    ),
    U8({ bFontScheme: [1, "major"] }),
    strings({ name: "Serif" }),
  ],
  [
    "Style",
    "RowLevel_3",
    U32({ ixf: 4 }),
    flags16("grbitObj1", 5, "fBuiltIn fCustom"),
    U8({ iStyBuiltIn: 1, iLevel: 2 }),
    strings({ stName: "RowLevel_3" }),
  ],
];

const NAMES_AND_LINKS: Case[] = [
  [
    "WbProp",
    "1904 dates",
    flags32("flags", 0x00044249, "f1904 fFilterPrivacy fBackup grbitUpdateLinks=2 mdDspObj=2 fRefreshAll"),
    U32({ dwThemeVersion: 124_226 }),
    strings({ strName: "Book" }),
  ],
  ["AbsPath15", "C:\\data\\", strings({ stAbsPath: "C:\\data\\" })],
  [
    "Name",
    "'My data'!Go =7",
    flags32("flags", 0x814a, "fFunc fProc fgrp=5 fPublished"),
    U8({ chKey: 0 }),
    I32({ itab: [0, "My data"] }),
    strings({ name: "Go" }),
    integer(7),
    strings({ comment: "New", unusedstring1: null, description: "Runs", helpTopic: "Help", unusedstring2: null }),
  ],
  ["SupBookSrc", "Other.xlsx", strings({ strRelID: "rId1" })],
  ["PlaceholderName", "EDATE", strings({ name: "EDATE" })],
  ["BeginSupBook", "Other.xlsx", U16({ sbt: [0, "workbook"] }), strings({ string1: "rId1", string2: null })],
  ["BeginSupBook", "Quotes", U16({ sbt: [1, "DDE"] }), strings({ string1: "Quotes", string2: "NYSE" })],
  ["SupTabs", undefined, U32({ cTab: 2 }), list("sheetNames", strings({ "[0]": "Jan", "[1]": "Feb" }))],
  ["SupNameStart", "Tax", strings({ name: "Tax" })],
  ["Drawing", "../drawings/drawing1.xml", strings({ stRelId: "rId2" })],
  ["ListPart", "../tables/table1.bin", strings({ stRelID: "rId3" })],
];

const TABLES_AND_RULES: Case[] = [
  [
    "BeginList",
    "Sales C5:D9",
    C5_TO_D9("rfxList"),
    U32({ lt: 0, idList: 7, crwHeader: 1, crwTotals: 0 }),
    flags32("flags", 0x11, "fShownTotalRow fPublished"),
    I32({ nDxfHeader: -1, nDxfData: 1, nDxfAgg: 2, nDxfBorder: 3, nDxfHeaderBorder: 4, nDxfAggBorder: 5 }),
    U32({ dwConnID: 0 }),
    strings({ stName: "Table1", stDisplayName: "Sales", stComment: "Net" }),
    strings({ stStyleHeader: "Title", stStyleData: null, stStyleAgg: "Total" }),
  ],
  [
    "BeginListCol",
    "Jan",
    U32({ idField: 2, ilta: 6 }),
    I32({ nDxfHdr: -1, nDxfInsertRow: 1, nDxfAgg: 2 }),
    U32({ idqsif: 0 }),
    strings({ stName: null, stCaption: "Jan", stTotal: "Sum" }),
    strings({ stStyleHeader: "Title", stStyleInsertRow: null, stStyleAgg: "Total" }),
  ],
  ["BeginConditionalFormatting", "C5:D9", U32({ ccf: 2, fPivot: [1, "yes"] }), areas("sqrfx")],
  [
    "BeginCFRule",
    "cell value not between 1 and 9",
    U32({ iType: [1, "cell value"], iTemplate: [0, "cell value"] }),
    I32({ dxfId: 3, iPri: 4 }),
    U32({ iParam: 2, reserved1: 0, reserved2: 0 }),
    flags16("flags", 2, "fStopTrue"),
    U32({ cbFmla1: 3, cbFmla2: 3, cbFmla3: 0 }),
    strings({ strParam: null }),
    struct("rgce1", integer(1)),
    struct("rgce2", integer(9)),
  ],
  [
    "DVal",
    "C5:D9 text length not between 1 and 9",
    flags32("flags", 0x001c0126, "valType=6 errStyle=2 fAllowBlank fShowInputMsg fShowErrorMsg typOperator=1"),
    areas("sqrfx"),
    strings({ strErrorTitle: "No", strError: "Too short", strPromptTitle: "Code", strPrompt: null }),
    struct("formula1", integer(1)),
    struct("formula2", integer(9)),
  ],
];

const hash = (name = "ipdPasswordData") =>
  struct(
    name,
    struct("rgbHash", U32({ cbLength: 2 }), blob("rgbData", [1, 2])),
    struct("rgbSalt", U32({ cbLength: 1 }), blob("rgbData", [3])),
    strings({ szAlgName: "SHA-512" }),
  );
const noHash = (name: string) => named(name, { meaning: "no password" }, u32(0, 0), NULL);
const spins = U32({ dwSpinCount: 100_000 });
const chartRights = U32({ fLocked: [1, "yes"], fObjects: [0, "no"] });
const sheetRights = layout(
  chartRights,
  U32({ fScenarios: 1, fFormatCells: 0, fFormatColumns: 1, fFormatRows: 0, fInsertColumns: 1, fInsertRows: 0 }),
  U32({ fInsertHyperlinks: 1, fDeleteColumns: 0, fDeleteRows: 1, fSelLockedCells: 0, fSort: 1, fAutoFilter: 0 }),
  U32({ fPivotTables: 1, fSelUnlockedCells: 0 }),
);
const title = layout(
  strings({ rgchTitle: "Input" }),
  U32({ dwsdRel: 20 }),
  blob("sd", bytes([1, 0], u16(0x8000), zeros(16))),
);
const frtHeader = struct(
  "FRTHeader",
  flags32("flags", 2, "fSqref"),
  U32({ csqref: 1 }),
  list("rgSqrefs", flags32("flags", 2, "fDoAdjust"), areas("sqrfx")),
);
const user = strings({ stUserName: "Ann" });

const PROTECTION: Case[] = [
  [
    "BookProtection",
    "workbook password",
    U16({ protpwdBook: [0xcc3d, "0xCC3D"], protpwdRev: [0, "no password"] }),
    flags16("wFlags", 3, "fLockStructure fLockWindow"),
  ],
  [
    "BookProtectionIso",
    "revisions password",
    U32({ dwBookSpinCount: 0, dwRevSpinCount: 50 }),
    flags16("wFlags", 4, "fLockRevision"),
    noHash("ipdBookPasswordData"),
    hash("ipdRevPasswordData"),
  ],
  ["FileSharing", "no password", U16({ fReadOnlyRec: [1, "yes"], wResPass: 0 }), user],
  ["FileSharingIso", "write password", spins, U16({ fReadOnlyRec: [0, "no"] }), user, hash()],
  ["SheetProtectionIso", "sheet password", spins, sheetRights, hash()],
  ["CsProtection", "sheet password", U16({ protpwd: 0xcc3d }), chartRights],
  ["CsProtectionIso", "sheet password", spins, chartRights, hash()],
  ["RangeProtection", "range password", U16({ protPwd: 0xcc3d }), areas("sqRfX"), title],
  ["RangeProtectionIso", "range password", spins, areas("sqRfX"), title, hash()],
  ["RangeProtection14", "range password", frtHeader, U16({ protPwd: 0xcc3d }), title],
  ["RangeProtectionIso14", "range password", frtHeader, spins, title, hash()],
];

/** Decodes a record that follows cell A3. */
async function decode(name: keyof typeof Brt, { bytes: data }: Layout) {
  const part = bytes(row(2), brt(Brt.CellBlank, zeros(8)), brt(Brt[name], data));
  const related = rels(
    ["externalLinkPath", "Other.xlsx"],
    ["drawing", "../drawings/drawing1.xml"],
    ["table", "../tables/table1.bin"],
  );
  return (await recordsOf(xlsb(part, [], { "xl/worksheets/_rels/sheet1.bin.rels": related }), SHEET)).at(-1)!;
}

test.each([...CELLS, ...STYLES, ...NAMES_AND_LINKS, ...TABLES_AND_RULES, ...PROTECTION])(
  "Brt%s has its fields: %s",
  async (name, summary, ...pieces) => {
    const fields = layout(...pieces);
    const record = await decode(name, fields);
    expectLayout(record, fields);
    expect([record.name, record.summary]).toEqual([`Brt${name}`, summary]);
  },
);
