import type { Structure } from "../../../../core/decode";
import { lpWideString, xlUnicodeStringNoCch } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";
import { asLevel, asReconnection } from "./connections";
import { asCacheId } from "./lookup";
import { stringTable } from "./olap";
import { flags, number, reservedOnly, structure, text, words } from "./sx-parts";
import { ADVANCED_FILTER, CONDITIONAL_FORMAT, RULE, RULE_FILTER } from "./sx-rules";
import { asDate } from "./values";

const verUpdInv = structure({ id: 0x01, name: "VerUpdInv" }, (r) => {
  r.u8(
    "dwVersionInvalidates",
    "The records that follow are void once this version, or an earlier one, has refreshed the table.",
    (level) => (level === 0xff ? "ends the records that it applies to" : asLevel(level)),
  );
  r.blob("reserved", 5);
});

const VIEW = [
  structure({ id: 0x00, name: "Id" }, text("stName")),
  verUpdInv,
  structure({ id: 0x02, name: "Ver10Info" }, (r) => {
    r.u8("bVerSxMacro", asLevel);
    r.bits16("flags", {
      fDisplayImmediateItems: 1,
      fEnableDataEd: 1,
      fDisableFList: 1,
      fReenterOnLoadOnce: 1,
      fNotViewCalculatedMembers: 1,
      fNotVisualTotals: 1,
      fPageMultipleItemLabel: 1,
      fTensorFillCv: 1,
      fHideDDData: 1,
      reserved1: 7,
    });
    r.u8("unused");
    r.u16("reserved2");
  }),
  structure({ id: 0x03, name: "CalcMember" }),
  structure({ id: 0x0a, name: "CalcMemString" }, text("stMDXFormula")),
  structure(
    { id: 0x19, name: "Ver12Info" },
    flags({
      fDefaultCompact: 1,
      fDefaultOutline: 1,
      fOutlineData: 1,
      fCompactData: 1,
      fNewDropZones: 1,
      fPublished: 1,
      fTurnOffImmersive: 1,
      fSingleFilterPerField: 1,
      fNonDefaultSortInFlist: 1,
      reserved1: 1,
      fDontUseCustomLists: 1,
      reserved2: 1,
      fHideDrillIndicators: 1,
      fPrintDrillIndicators: 1,
      fMemPropsInTips: 1,
      fNoPivotTips: 1,
      cIndentInc: [7, "The indent of row labels in compact form."],
      fNoHeaders: 1,
      unused: 8,
    }),
  ),
  structure({ id: 0x1e, name: "TableStyleClient" }, (r) => {
    reservedOnly(r);
    r.bits16("flags", {
      unused: 1,
      fLastColumn: 1,
      fRowStrips: 1,
      fColumnStrips: 1,
      fRowHeaders: 1,
      fColumnHeaders: 1,
      fDefaultStyle: 1,
      reserved2: 9,
    });
    return lpWideString(r, "stName");
  }),
  structure({ id: 0x21, name: "CompactRwHdr" }, text("stHeader")),
  structure({ id: 0x22, name: "CompactColHdr" }, text("stHeader")),
  structure({ id: 0x26, name: "SXPIIvmb" }, (r) => [
    reservedOnly(r),
    r.u32("isxpi", "The page field."),
    r.u32("ivmb", "Its value metadata."),
  ]),
];

const HIERARCHY = [
  structure({ id: 0x00, name: "Id" }, text("stHierUnq")),
  verUpdInv,
  structure({ id: 0x05, name: "Property" }, (r, own) => {
    flags({ fDisplayInReport: 1, fDisplayInTip: 1, fDisplayInCaption: 1, reserved1: 29 })(r, own);
    const name = xlUnicodeStringNoCch(r, "stProperty", r.u16("cchProperty"));
    for (const field of ["cchLevelUnq", "ichPropName", "cchPropName"]) r.u16(field);
    r.i16("isxtl", "The level.");
    return name;
  }),
  structure({ id: 0x09, name: "FilterMember" }, (r, own) => {
    flags({ reserved1: 1, fMultFiltHavePlex: 1, reserved2: 30 })(r, own);
    stringTable(r, "rgStMembers", r.u16("cItems"));
  }),
  structure({ id: 0x1d, name: "SXSetParentUnique" }, text("stHierUnique")),
  structure({ id: 0x1f, name: "UserCaption" }, text("stCaption")),
  structure({ id: 0x20, name: "IconSet" }),
  structure({ id: 0x24, name: "MeasureGrp" }, text("stMeasureGroup")),
  structure({ id: 0x25, name: "DisplayFolder" }, text("stDisplayFolder")),
  structure({ id: 0x26, name: "ParentKPI" }, text("stParentKPI")),
  structure({ id: 0x27, name: "KPIValue" }, text("stKPIValue")),
  structure({ id: 0x28, name: "KPIGoal" }, text("stKPIGoal")),
  structure({ id: 0x29, name: "KPIStatus" }, text("stKPIStatus")),
  structure({ id: 0x2a, name: "KPITrend" }, text("stKPITrend")),
  structure({ id: 0x2b, name: "KPIWeight" }, text("stKPIWeight")),
  structure({ id: 0x2c, name: "KPITime" }, text("stKPITime")),
  structure(
    { id: 0x3f, name: "FilterMember12" },
    (r, own) => (number("u32", "isxtl", "The level.")(r, own), stringTable(r, "rgStMembers", r.u16("cItems"))),
  ),
  structure(
    { id: 0x41, name: "Info12" },
    flags({
      fUnbalancedRealKnown: 1,
      fUnbalancedReal: 1,
      fUnbalancedGroupKnown: 1,
      fUnbalancedGroup: 1,
      fHidden: 1,
      reserved1: 27,
    }),
  ),
];

const CACHE = [
  structure({ id: 0x00, name: "Id" }, (r, own) => [r.u32("idCache", asCacheId(own)), r.u16("reserved")]),
  verUpdInv,
  structure({ id: 0x02, name: "Ver10Info" }, (r) => {
    r.blob("reserved1", 6);
    r.i32("citmGhostMax", "How many items to keep once the source has lost them; -1 is automatic.");
    r.u8("bVerCacheLastRefresh", asLevel);
    r.u8("bVerCacheRefreshableMin", asLevel);
    r.f64("numDateCopy", asDate);
    r.u16("reserved2");
  }),
  structure({ id: 0x18, name: "VerSXMacro" }, (r) => [r.u8("dwVer", asLevel), r.blob("reserved", 5)]),
  structure({ id: 0x34, name: "InvRefreshReal" }, flags({ fEnableRefresh: 1, fInvalid: 1, reserved1: 30 })),
  structure(
    { id: 0x41, name: "Info12" },
    flags({ fSheetData: 1, fSrvSupportAttribDrill: 1, fSrvSupportSubQuery: 1, reserved1: 29 }),
  ),
];

const CACHE_FIELD = [
  structure({ id: 0x00, name: "Id" }, text("stSourceName")),
  structure({ id: 0x05, name: "Property" }, number("i32", "ihdb")),
  structure({ id: 0x2d, name: "SxrmitmCount" }, number("u32", "citm")),
  structure({ id: 0x2f, name: "Caption" }, text("stCaption")),
  structure({ id: 0x30, name: "IfdbMempropMap" }, words("rgMap")),
  structure({ id: 0x31, name: "IfdbMpMapCount" }, number("i32", "ifdbMemProp")),
  structure({ id: 0x40, name: "PropName" }, text("stPropName")),
];

const QUERY = [
  structure({ id: 0x04, name: "XMLSource" }, text("stURL")),
  structure({ id: 0x05, name: "SrcDataFile" }, text("stSourceDataFile")),
  structure({ id: 0x06, name: "SrcConnFile" }, text("stSourceConnectionFile")),
  structure({ id: 0x07, name: "ReconnCond" }, (r) => [r.u32("rccDBQuery", asReconnection), r.u16("reserved")]),
];

const CACHE_ITEM = [
  structure({ id: 0x00, name: "Id" }, number("u32", "dwItem")),
  structure({ id: 0x2e, name: "SxrmitmDisp" }, text("stDisplay")),
  structure({ id: 0x32, name: "ItmMpropMap" }),
  structure({ id: 0x33, name: "ItmMpMapCount" }, number("u32", "cMemProps")),
];

const DIMENSION = [
  structure({ id: 0x00, name: "Id" }, number("i32", "dwCount")),
  structure({ id: 0x1a, name: "Sxdh" }, (r) => {
    reservedOnly(r);
    r.i32("isxth", "The hierarchy.");
    const names = ["DimensionName", "DimensionUnique", "DimensionCaption"];
    const counts = names.map((name) => r.u16(`cch${name}`));
    return names.map((name, at) => counts[at] && xlUnicodeStringNoCch(r, `st${name}`, counts[at]))[0];
  }),
];

const FIELD_12 = [
  structure({ id: 0x00, name: "Id" }, text("stName")),
  verUpdInv,
  structure({ id: 0x11, name: "MemberCaption" }, text("stMemberPropertyCaptionUnique")),
  structure(
    { id: 0x19, name: "Ver12Info" },
    flags({
      unused: 1,
      fHiddenLvl: 1,
      fUseMemPropCaption: 1,
      fCompact: 1,
      fNotAutoSortDft: 1,
      fFilterInclusive: 1,
      reserved1: 26,
    }),
  ),
  structure({ id: 0x1c, name: "ISXTH" }, number("i32", "isxth", "The hierarchy.")),
  structure({ id: 0x37, name: "Autoshow" }, number("i32", "citmAutoShow", "How many items are shown.")),
];

/** [MS-XLS] 2.2.5.1.1.1, by hdr.sxc: the class's name after "SXC", and its records by hdr.sxd. */
export const SX_CLASSES: Readonly<Record<number, readonly [name: string, types: readonly Structure<BiffRecord>[]]>> = {
  0x00: ["View", VIEW],
  0x01: [
    "Field",
    [
      structure({ id: 0x00, name: "Id" }, text("stName")),
      structure({ id: 0x02, name: "Ver10Info" }, flags({ fHideDD: 1, reserved1: 31 })),
    ],
  ],
  0x02: ["Hierarchy", HIERARCHY],
  0x03: ["Cache", CACHE],
  0x04: ["CacheField", CACHE_FIELD],
  0x05: ["Qsi", [structure({ id: 0x00, name: "Id" }, text("stName"))]],
  0x06: ["Query", QUERY],
  0x07: ["GrpLevel", []],
  0x08: ["Group", []],
  0x09: ["CacheItem", CACHE_ITEM],
  0x0c: ["SXrule", RULE],
  0x0d: ["SXfilt", RULE_FILTER],
  0x10: ["SXDH", DIMENSION],
  0x12: ["AutoSort", [structure({ id: 0x00, name: "Id" }, flags({ fAscendSort: 1, reserved1: 31 }))]],
  0x13: [
    "SXMgs",
    [
      structure({ id: 0x00, name: "Id" }, (r, own) => [
        number("u32", "cmgs", "The number of measure groups.")(r, own),
        r.u32("cmaps"),
      ]),
      structure({ id: 0x23, name: "MGrpSXDHMap" }, (r) => [
        reservedOnly(r),
        r.u32("iKey", "The measure group."),
        r.u32("iVal", "The dimension."),
      ]),
    ],
  ],
  0x14: [
    "SXMg",
    [
      structure({ id: 0x00, name: "Id" }, text("stName")),
      structure({ id: 0x1f, name: "UserCaption" }, text("stUserCaption")),
    ],
  ],
  0x17: ["Field12", FIELD_12],
  0x1a: ["SXCondFmts", [structure({ id: 0x00, name: "Id" }, number("i32", "cSxcondfmt"))]],
  0x1b: ["SXCondFmt", CONDITIONAL_FORMAT],
  0x1c: ["SXFilters12", [structure({ id: 0x00, name: "Id" }, number("i32", "cSxfilter12"))]],
  0x1d: ["SXFilter12", ADVANCED_FILTER],
};
