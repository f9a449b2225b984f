import { lpWideString, xlUnicodeStringNoCch } from "../structures/strings";
import { asLevel, asReconnection } from "./connections";
import { asCacheId } from "./lookup";
import { stringTable } from "./olap";
import { flags, number, reservedOnly, text, words, type SxType, type Types } from "./sx-parts";
import { ADVANCED_FILTER, CONDITIONAL_FORMAT, RULE, RULE_FILTER } from "./sx-rules";
import { asDate } from "./values";

const verUpdInv: SxType = [
  "VerUpdInv",
  (r) => {
    const note = (level: number): string | undefined =>
      level === 0xff ? "ends the records that it applies to" : asLevel(level);
    r.u8("dwVersionInvalidates", (level) => ({
      meaning: note(level),
      description: "The records that follow are void once this version, or an earlier one, has refreshed the table.",
    }));
    r.blob("reserved", 5);
  },
];

const VIEW: Types = {
  0x00: ["Id", text("stName")],
  0x01: verUpdInv,
  0x02: [
    "Ver10Info",
    (r) => {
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
    },
  ],
  0x03: ["CalcMember"],
  0x0a: ["CalcMemString", text("stMDXFormula")],
  0x19: [
    "Ver12Info",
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
  ],
  0x1e: [
    "TableStyleClient",
    (r) => {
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
    },
  ],
  0x21: ["CompactRwHdr", text("stHeader")],
  0x22: ["CompactColHdr", text("stHeader")],
  0x26: ["SXPIIvmb", (r) => [reservedOnly(r), r.u32("isxpi", "The page field."), r.u32("ivmb", "Its value metadata.")]],
};

const HIERARCHY: Types = {
  0x00: ["Id", text("stHierUnq")],
  0x01: verUpdInv,
  0x05: [
    "Property",
    (r, own) => {
      flags({ fDisplayInReport: 1, fDisplayInTip: 1, fDisplayInCaption: 1, reserved1: 29 })(r, own);
      const name = xlUnicodeStringNoCch(r, "stProperty", r.u16("cchProperty"));
      for (const field of ["cchLevelUnq", "ichPropName", "cchPropName"]) r.u16(field);
      r.i16("isxtl", "The level.");
      return name;
    },
  ],
  0x09: [
    "FilterMember",
    (r, own) => {
      flags({ reserved1: 1, fMultFiltHavePlex: 1, reserved2: 30 })(r, own);
      stringTable(r, "rgStMembers", r.u16("cItems"));
    },
  ],
  0x1d: ["SXSetParentUnique", text("stHierUnique")],
  0x1f: ["UserCaption", text("stCaption")],
  0x20: ["IconSet"],
  0x24: ["MeasureGrp", text("stMeasureGroup")],
  0x25: ["DisplayFolder", text("stDisplayFolder")],
  0x26: ["ParentKPI", text("stParentKPI")],
  0x27: ["KPIValue", text("stKPIValue")],
  0x28: ["KPIGoal", text("stKPIGoal")],
  0x29: ["KPIStatus", text("stKPIStatus")],
  0x2a: ["KPITrend", text("stKPITrend")],
  0x2b: ["KPIWeight", text("stKPIWeight")],
  0x2c: ["KPITime", text("stKPITime")],
  0x3f: [
    "FilterMember12",
    (r, own) => (number("isxtl", "The level.")(r, own), stringTable(r, "rgStMembers", r.u16("cItems"))),
  ],
  0x41: [
    "Info12",
    flags({
      fUnbalancedRealKnown: 1,
      fUnbalancedReal: 1,
      fUnbalancedGroupKnown: 1,
      fUnbalancedGroup: 1,
      fHidden: 1,
      reserved1: 27,
    }),
  ],
};

const CACHE: Types = {
  0x00: ["Id", (r, own) => [r.u32("idCache", asCacheId(own)), r.u16("reserved")]],
  0x01: verUpdInv,
  0x02: [
    "Ver10Info",
    (r) => {
      r.blob("reserved1", 6);
      r.i32("citmGhostMax", "How many items to keep once the source has lost them; -1 is automatic.");
      r.u8("bVerCacheLastRefresh", asLevel);
      r.u8("bVerCacheRefreshableMin", asLevel);
      r.f64("numDateCopy", asDate);
      r.u16("reserved2");
    },
  ],
  0x18: ["VerSXMacro", (r) => [r.u8("dwVer", asLevel), r.blob("reserved", 5)]],
  0x34: ["InvRefreshReal", flags({ fEnableRefresh: 1, fInvalid: 1, reserved1: 30 })],
  0x41: ["Info12", flags({ fSheetData: 1, fSrvSupportAttribDrill: 1, fSrvSupportSubQuery: 1, reserved1: 29 })],
};

const CACHE_FIELD: Types = {
  0x00: ["Id", text("stSourceName")],
  0x05: ["Property", number("ihdb")],
  0x2d: ["SxrmitmCount", number("citm")],
  0x2f: ["Caption", text("stCaption")],
  0x30: ["IfdbMempropMap", words("rgMap")],
  0x31: ["IfdbMpMapCount", number("ifdbMemProp")],
  0x40: ["PropName", text("stPropName")],
};

const QUERY: Types = {
  0x04: ["XMLSource", text("stURL")],
  0x05: ["SrcDataFile", text("stSourceDataFile")],
  0x06: ["SrcConnFile", text("stSourceConnectionFile")],
  0x07: ["ReconnCond", (r) => [r.u32("rccDBQuery", asReconnection), r.u16("reserved")]],
};

const CACHE_ITEM: Types = {
  0x00: ["Id", number("dwItem")],
  0x2e: ["SxrmitmDisp", text("stDisplay")],
  0x32: ["ItmMpropMap"],
  0x33: ["ItmMpMapCount", number("cMemProps")],
};

const DIMENSION: Types = {
  0x00: ["Id", number("dwCount")],
  0x1a: [
    "Sxdh",
    (r) => {
      reservedOnly(r);
      r.i32("isxth", "The hierarchy.");
      const names = ["DimensionName", "DimensionUnique", "DimensionCaption"];
      const counts = names.map((name) => r.u16(`cch${name}`));
      return names.map((name, at) => counts[at] && xlUnicodeStringNoCch(r, `st${name}`, counts[at]))[0];
    },
  ],
};

const FIELD_12: Types = {
  0x00: ["Id", text("stName")],
  0x01: verUpdInv,
  0x11: ["MemberCaption", text("stMemberPropertyCaptionUnique")],
  0x19: [
    "Ver12Info",
    flags({
      unused: 1,
      fHiddenLvl: 1,
      fUseMemPropCaption: 1,
      fCompact: 1,
      fNotAutoSortDft: 1,
      fFilterInclusive: 1,
      reserved1: 26,
    }),
  ],
  0x1c: ["ISXTH", number("isxth", "The hierarchy.")],
  0x37: ["Autoshow", number("citmAutoShow", "How many items are shown.")],
};

/** [MS-XLS] 2.2.5.1.1.1, by hdr.sxc: the class's name after "SXC", and its records by hdr.sxd. */
export const SX_CLASSES: Readonly<Record<number, readonly [name: string, types: Types]>> = {
  0x00: ["View", VIEW],
  0x01: ["Field", { 0x00: ["Id", text("stName")], 0x02: ["Ver10Info", flags({ fHideDD: 1, reserved1: 31 })] }],
  0x02: ["Hierarchy", HIERARCHY],
  0x03: ["Cache", CACHE],
  0x04: ["CacheField", CACHE_FIELD],
  0x05: ["Qsi", { 0x00: ["Id", text("stName")] }],
  0x06: ["Query", QUERY],
  0x07: ["GrpLevel", {}],
  0x08: ["Group", {}],
  0x09: ["CacheItem", CACHE_ITEM],
  0x0c: ["SXrule", RULE],
  0x0d: ["SXfilt", RULE_FILTER],
  0x10: ["SXDH", DIMENSION],
  0x12: ["AutoSort", { 0x00: ["Id", flags({ fAscendSort: 1, reserved1: 31 })] }],
  0x13: [
    "SXMgs",
    {
      0x00: ["Id", (r, own) => [number("cmgs", "The number of measure groups.")(r, own), r.u32("cmaps")]],
      0x23: [
        "MGrpSXDHMap",
        (r) => [reservedOnly(r), r.u32("iKey", "The measure group."), r.u32("iVal", "The dimension.")],
      ],
    },
  ],
  0x14: ["SXMg", { 0x00: ["Id", text("stName")], 0x1f: ["UserCaption", text("stUserCaption")] }],
  0x17: ["Field12", FIELD_12],
  0x1a: ["SXCondFmts", { 0x00: ["Id", number("cSxcondfmt")] }],
  0x1b: ["SXCondFmt", CONDITIONAL_FORMAT],
  0x1c: ["SXFilters12", { 0x00: ["Id", number("cSxfilter12")] }],
  0x1d: ["SXFilter12", ADVANCED_FILTER],
};
