import { inView } from "./pivot-host";
import { describeLayouts } from "./table";

/** [MS-XLS] 2.2.5.1.1.1 */
const CLASSES = {
  View: 0x00,
  Field: 0x01,
  Hierarchy: 0x02,
  Cache: 0x03,
  CacheField: 0x04,
  Qsi: 0x05,
  Query: 0x06,
  GrpLevel: 0x07,
  Group: 0x08,
  CacheItem: 0x09,
  SXrule: 0x0c,
  SXfilt: 0x0d,
  SXDH: 0x10,
  AutoSort: 0x12,
  SXMgs: 0x13,
  SXMg: 0x14,
  Field12: 0x17,
  SXCondFmts: 0x1a,
  SXCondFmt: 0x1b,
  SXFilters12: 0x1c,
  SXFilter12: 0x1d,
};
type Class = keyof typeof CLASSES;

/** The heading and the SXAddlHdr of SXAddl_SXC<class>_SXD<type>. `detail` is the rest of its summary. */
const addl = (sxc: Class, type: string, sxd: number, detail?: string): string => `
SXAddl: SXC${sxc}_SXD${type}${detail ? `, ${detail}` : ""}
  hdr{ frtHeaderOld:FrtHeaderOld sxc:u8=${CLASSES[sxc]} (SXC${sxc}) sxd:u8=${sxd} (SXD${type}) }`;

/** A record that holds one SXAddl_SXString. */
const text = (sxc: Class, type: string, sxd: number, name: string): string =>
  `${addl(sxc, type, sxd, "Figs")} ${name}:SXAddl_SXString="Figs"`;

const verUpdInv = (sxc: Class): string =>
  `${addl(sxc, "VerUpdInv", 0x01)} dwVersionInvalidates:u8=2 (Excel 2003) reserved:bytes*5`;

describeLayouts(
  "the end of each class",
  inView,
  (Object.keys(CLASSES) as Class[]).map((sxc) => `${addl(sxc, "End", 0xff)} reserved:bytes*6`).join(""),
);

describeLayouts(
  "a view and its fields",
  inView,
  `
${text("View", "Id", 0x00, "stName")}
${verUpdInv("View")}
${addl("View", "VerUpdInv", 0x01)}
  dwVersionInvalidates:u8=0xff (ends the records that it applies to) reserved:bytes*5
${addl("View", "Ver10Info", 0x02)}
  bVerSxMacro:u8=1 (Excel 2002)
  flags:flags16{ fDisplayImmediateItems=1 fEnableDataEd fDisableFList fReenterOnLoadOnce fNotViewCalculatedMembers
    fNotVisualTotals fPageMultipleItemLabel fTensorFillCv fHideDDData reserved1:7 }
  unused:u8 reserved2:u16
${addl("View", "CalcMember", 0x03)} unknown:unknown*6
${text("View", "CalcMemString", 0x0a, "stMDXFormula")}
${addl("View", "Ver12Info", 0x19)}
  flags:flags32{ fDefaultCompact=1 fDefaultOutline fOutlineData fCompactData fNewDropZones fPublished fTurnOffImmersive
    fSingleFilterPerField fNonDefaultSortInFlist reserved1 fDontUseCustomLists reserved2 fHideDrillIndicators
    fPrintDrillIndicators fMemPropsInTips fNoPivotTips cIndentInc:7=3 fNoHeaders unused:8 }
  reserved:u16
${addl("View", "TableStyleClient", 0x1e, "Dark")}
  reserved:bytes*6
  flags:flags16{ unused fLastColumn fRowStrips fColumnStrips fRowHeaders=1 fColumnHeaders=1 fDefaultStyle reserved2:9 }
  stName:LPWideString="Dark"
${text("View", "CompactRwHdr", 0x21, "stHeader")}
${text("View", "CompactColHdr", 0x22, "stHeader")}
${addl("View", "SXPIIvmb", 0x26)} reserved:bytes*6 isxpi:u32 ivmb:u32

${text("Field", "Id", 0x00, "stName")}
${addl("Field", "Ver10Info", 0x02)} flags:flags32{ fHideDD=1 reserved1:31 } reserved:u16

${text("Field12", "Id", 0x00, "stName")}
${verUpdInv("Field12")}
${text("Field12", "MemberCaption", 0x11, "stMemberPropertyCaptionUnique")}
${addl("Field12", "Ver12Info", 0x19)}
  flags:flags32{ unused fHiddenLvl fUseMemPropCaption fCompact=1 fNotAutoSortDft fFilterInclusive reserved1:26 }
  reserved:u16
${addl("Field12", "ISXTH", 0x1c, "3")} isxth:i32=3 reserved:u16
${addl("Field12", "Autoshow", 0x37, "10")} citmAutoShow:i32=10 reserved:u16

${addl("AutoSort", "Id", 0x00)} flags:flags32{ fAscendSort=1 reserved1:31 } reserved:u16
`,
);

describeLayouts(
  "hierarchies, dimensions and measure groups",
  inView,
  `
${text("Hierarchy", "Id", 0x00, "stHierUnq")}
${verUpdInv("Hierarchy")}
${addl("Hierarchy", "Property", 0x05, "[Size]")}
  flags:flags32{ fDisplayInReport fDisplayInTip=1 fDisplayInCaption reserved1:29 } ?reserved2:u16
  cchProperty:u16=6 stProperty:XLUnicodeStringNoCch="[Size]" cchLevelUnq:u16 ichPropName:u16 cchPropName:u16 isxtl:i16
${addl("Hierarchy", "FilterMember", 0x09)}
  flags:flags32{ reserved1=1 fMultFiltHavePlex=1 reserved2:30 } ?reserved3:u16
  cItems:u16=1 ?rgStPageItems:list{ _:XLUnicodeString="[Fig]" }
${text("Hierarchy", "SXSetParentUnique", 0x1d, "stHierUnique")}
${text("Hierarchy", "UserCaption", 0x1f, "stCaption")}
${addl("Hierarchy", "IconSet", 0x20)} unknown:unknown*6
${text("Hierarchy", "MeasureGrp", 0x24, "stMeasureGroup")}
${text("Hierarchy", "DisplayFolder", 0x25, "stDisplayFolder")}
${text("Hierarchy", "ParentKPI", 0x26, "stParentKPI")}
${text("Hierarchy", "KPIValue", 0x27, "stKPIValue")}
${text("Hierarchy", "KPIGoal", 0x28, "stKPIGoal")}
${text("Hierarchy", "KPIStatus", 0x29, "stKPIStatus")}
${text("Hierarchy", "KPITrend", 0x2a, "stKPITrend")}
${text("Hierarchy", "KPIWeight", 0x2b, "stKPIWeight")}
${text("Hierarchy", "KPITime", 0x2c, "stKPITime")}
${addl("Hierarchy", "FilterMember12", 0x3f)}
  isxtl:u32=1 reserved:u16 cItems:u16=2 rgStMembers:list{ _:XLUnicodeString="[Fig]" _:XLUnicodeString="[Plum]" }
${addl("Hierarchy", "Info12", 0x41)}
  flags:flags32{ fUnbalancedRealKnown fUnbalancedReal fUnbalancedGroupKnown fUnbalancedGroup fHidden=1 reserved1:27 }
  reserved:u16

${addl("SXDH", "Id", 0x00, "2")} dwCount:i32=2 reserved:u16
${addl("SXDH", "Sxdh", 0x1a, "Time")}
  reserved:bytes*6 isxth:i32 cchDimensionName:u16=4 cchDimensionUnique:u16=6 cchDimensionCaption:u16=5
  stDimensionName:XLUnicodeStringNoCch="Time" stDimensionUnique:XLUnicodeStringNoCch="[Time]"
  stDimensionCaption:XLUnicodeStringNoCch="Dates"

${addl("SXMgs", "Id", 0x00)} cmgs:u32=2 reserved:u16 cmaps:u32
${addl("SXMgs", "MGrpSXDHMap", 0x23)} ?reserved1:u32 ?reserved2:u16 iKey:u32 iVal:u32
${text("SXMg", "Id", 0x00, "stName")}
${text("SXMg", "UserCaption", 0x1f, "stUserCaption")}
`,
);

describeLayouts(
  "a cache and a query",
  inView,
  `
${addl("Cache", "Id", 0x00)} idCache:u32=0x1a (pivot cache 001A) reserved:u16
${verUpdInv("Cache")}
${addl("Cache", "Ver10Info", 0x02)}
  reserved1:bytes*6 citmGhostMax:i32=-1 bVerCacheLastRefresh:u8=3 (Excel 2007) bVerCacheRefreshableMin:u8=0 (Excel 2000)
  numDateCopy:f64=45351.5 (2024-02-29 12:00:00) reserved2:u16
${addl("Cache", "VerSXMacro", 0x18)} dwVer:u8=3 (Excel 2007) ?reserved1:u8 ?reserved2:u16 ?reserved3:u16
${addl("Cache", "InvRefreshReal", 0x34)} flags:flags32{ fEnableRefresh=1 fInvalid reserved1:30 } ?reserved2:u16
${addl("Cache", "Info12", 0x41)}
  flags:flags32{ fSheetData fSrvSupportAttribDrill=1 fSrvSupportSubQuery reserved1:29 } ?reserved2:u16

${text("CacheField", "Id", 0x00, "stSourceName")}
${addl("CacheField", "Property", 0x05, "4")} ihdb:i32=4 reserved:u16
${addl("CacheField", "SxrmitmCount", 0x2d, "12")} citm:u32=12 reserved:u16
${text("CacheField", "Caption", 0x2f, "stCaption")}
${addl("CacheField", "IfdbMempropMap", 0x30)} reserved:bytes*6 rgMap:list{ _:u16 _:u16 }
${addl("CacheField", "IfdbMpMapCount", 0x31, "2")} ifdbMemProp:i32=2 reserved:u16
${text("CacheField", "PropName", 0x40, "stPropName")}

${addl("CacheItem", "Id", 0x00, "7")} dwItem:u32=7 reserved:u16
${text("CacheItem", "SxrmitmDisp", 0x2e, "stDisplay")}
${addl("CacheItem", "ItmMpropMap", 0x32)} ?reserved:bytes*6 ?rgMemProps:list{ _:i32 }
${addl("CacheItem", "ItmMpMapCount", 0x33, "2")} cMemProps:u32=2 reserved:u16

${text("Qsi", "Id", 0x00, "stName")}
${text("Query", "XMLSource", 0x04, "stURL")}
${text("Query", "SrcDataFile", 0x05, "stSourceDataFile")}
${text("Query", "SrcConnFile", 0x06, "stSourceConnectionFile")}
${addl("Query", "ReconnCond", 0x07)} rccDBQuery:u32=1 (always) reserved:u16
`,
);

describeLayouts(
  "rules, conditional formats and filters",
  inView,
  `
${addl("SXrule", "Id", 0x00)} reserved:bytes*6
${addl("SXrule", "SXrule", 0x13, "selected cells")}
  ?reserved1:bytes*6
  flags:flags32{ reserved2:4 sxrtype:4=1 (selected cells) fPart fDataOnly=1 fLabelOnly fGrandRw fGrandCol fGrandRwSav
    reserved3 fGrandColSav fFuzzy reserved4:15 }
  flags2:flags16{ unused1 fLineMode=1 unused2 unused3 reserved5 fDrillOnly reserved6:10 }
  irwFirst:u8 irwLast:u8 icolFirst:u8 icolLast:u8 csxfilt:u32 iDim:i32 isxvd:i32=1 (Farm)

${addl("SXfilt", "Id", 0x00)} reserved:bytes*6
${addl("SXfilt", "SXfilt", 0x14)}
  ?reserved1:bytes*6
  flags:flags16{ sxaxisRw=1 sxaxisCol reserved2 sxaxisData fSelected=1 reserved3 reserved4 reserved5:9 }
  grbitSbt:i16=1 (subtotals of the data) iDim:i32 isxvd:i32=0 (Fruit) cisxvi:u32
${addl("SXfilt", "SXItm", 0x15)} reserved:bytes*6 rgIsxvi:list{ _:u16 _:u16 }

${addl("SXCondFmts", "Id", 0x00, "2")} cSxcondfmt:i32=2 reserved:u16
${addl("SXCondFmt", "SXCondFmt", 0x35)}
  reserved:bytes*6 sxcondfmtScope:u32=1 (all cells of a data item) sxcondfmtType:u32=2 (ranked by row)
  ipriority:u32 csxrule:u32

${addl("SXFilters12", "Id", 0x00, "1")} cSxfilter12:i32=1 reserved:u16
${addl("SXFilter12", "Id", 0x00, "5")} dwFilterid:i32=5 reserved:u16
${text("SXFilter12", "Caption", 0x2f, "stName")}
${addl("SXFilter12", "SXFilter", 0x38)}
  ?reserved1:u32 ?reserved2:u16 isxvd:u32=0 isxvdMProp:i32=1 (Farm) sxft:u32 unused:u32 isxdiMeasure:i32
  isxthMeasure:i32
${text("SXFilter12", "SXFilterDesc", 0x39, "stDescription")}
${text("SXFilter12", "SXFilterValue1", 0x3a, "stValue")}
${text("SXFilter12", "SXFilterValue2", 0x3b, "stValue")}
${addl("SXFilter12", "XlsFilter", 0x3c)}
  reserved:bytes*6 cft:u32=3 ccriteria:i32=1
  data{ top10ft:u32=1 flags:flags16{ fTop=1 reserved1:15 } numTopN:f64=10 reserved2:bytes*14 }
${addl("SXFilter12", "XlsFilter", 0x3c)}
  reserved:bytes*6 cft:u32=4 ccriteria:i32=1
  data{
    ezdoper1{ vts:u8=4 (a number) grbitSign:u8=6 (>=) vtValue:f64 }
    ezdoper2{ vts:u8=0 (not in use) grbitSign:u8 vtValue:bytes*8 }
    djoin1:u32 reserved:u32 }
${text("SXFilter12", "XlsFilterValue1", 0x3d, "stValue")}
${text("SXFilter12", "XlsFilterValue2", 0x3e, "stValue")}
`,
);
