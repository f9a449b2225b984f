import { Id } from "../ids";
import { rec, xlString } from "../support";
import { describeLayouts, inGlobals, inSheet } from "./table";

const tag = (fSx: string): string => `
  frtHeaderOld:FrtHeaderOld fSx:u16=${fSx} flags:flags16{ fEnableRefresh=1 fInvalid fTensorEx reserved1:13 }`;
const TAG_NAME = `
  verSxLastUpdated:u8=3 (Excel 2007) verSxUpdatableMin:u8=0 (Excel 2000) obCchName:u8=16 reserved2:u8
  stName:XLUnicodeString="Prices" unused:bytes*2`;
const COLUMN = `
  frtHeaderOld:FrtHeaderOld
  flags:flags32{ fUserIns fFillDown=1 fSortDes iSortKey:8=2 fRowNums reserved1 fSorted reserved2:2 fClipped
    reserved3:15 }
  idField:u32`;

describeLayouts(
  "a query table",
  inSheet(),
  `
Qsi: Prices
  flags:flags16{ fTitles=1 fRowNums fDisableRefresh fAsync fNewAsync fAutoRefresh fShrink fFill fAutoFormat fSaveData=1
    fDisableEdit unused1:2 fOverwrite unused2:2 }
  itblAutoFmt:u16
  autoFormatFlags:flags16{ fibitAtrNum fibitAtrFnt=1 fibitAtrAlc fibitAtrBdr fibitAtrPat fibitAtrProt unused3:10 }
  reserved:u32 rgchName:XLUnicodeString="Prices" unused4:bytes*2
QsiSXTag (of a query table): Prices
  ${tag("0 (a query table)")}
  dwQsiFuture:flags32{ fPreserveFmt=1 fAutoFit ?reserved1 ?reserved2 fExtDataList=1 ?reserved3 fCreateQTList fDummyList
    ?reserved4 ?reserved5:7 ?reserved6:16 }
  ${TAG_NAME}
QsiSXTag (of a PivotTable): Prices
  ${tag("1 (a PivotTable)")}
  dwQsiFuture:flags32{ fNoStencil fHideTotAnnotation reserved1 fIncludeEmptyRw=1 fIncludeEmptyCol reserved2:27 }
  ${TAG_NAME}
Qsir: B3:E7, 4 fields
  frtRefHeaderU:FrtRefHeader cbQsirSaved:u16 cbQsifSaved:u16
  flags:flags32{ fPersist=1 fPersistSort fPersistAutoFilter reserved1:16 reserved2 fSorted fCaseSensSort fHdrRowSort
    fidWrapped reserved3 fTitlesOld wVerBeforeRefreshAlert:5=12 reserved4 }
  iSortCustom:u32 cQsif:u32=4 cpstDeleted:u32 idFieldNext:u32 ccolExtraLeft:u16 ccolExtraRight:u16
  idList:u32=1 rgbTitle:XLUnicodeString
Qsif: Name
  ${COLUMN} idList:u32=1 rgbTitle:XLUnicodeString="Name"
Qsif (no idList): Name
  ${COLUMN} rgbTitle:XLUnicodeString="Name"
Qsif (an end that fits neither form)
  ${COLUMN} unknown:unknown*2
DbOrParamQry: DbQuery, web query
  flags:flags16{ dbt:3=4 (web query) fOdbcConn fSql fSqlSav fWeb=1 fSavePwd fTablesOnlyHTML unused:7 }
  cparams:i16 cstQuery:i16 cstWebPost:i16 cstSQLSav:i16 cstOdbcConn:i16
`,
);

const parameter = (pbt: number, grbit: string): string => `
  fixed{ wTypeSql:i16=12 (SQL_VARCHAR) flags:flags16{ pbt:2=${pbt} unused1 fNonDefaultName=1 unused2:12 }
    grbit:u16=${grbit} fVal:u16 }`;

describeLayouts(
  "the parameter of a query",
  inSheet([rec(Id.SXString, xlString("Which"))]),
  `
DbOrParamQry: ParamQry, asked for, Which farm?
  ${parameter(0, "0")} rgb:XLUnicodeString="Which farm?" unused:bytes*1
DbOrParamQry: ParamQry, a fixed value, 2.5
  ${parameter(1, "1 (a number)")} rgb:f64=2.5
DbOrParamQry: ParamQry, a fixed value, North
  ${parameter(1, "2 (text)")} rgb:XLUnicodeString="North" unused:bytes*1
DbOrParamQry: ParamQry, a fixed value
  ${parameter(1, "4 (a Boolean, in fVal)")}
DbOrParamQry: ParamQry, a fixed value, -7
  ${parameter(1, "0x800 (an integer)")} rgb:i32=-7
DbOrParamQry: ParamQry, from a cell, =$C$2
  ${parameter(2, "0")} cce:u16=5 rgb:formula="$C$2"<24 0100 0200>
`,
);

const QUERY_FLAGS = `
  grbitDbquery:flags16{ fMaintain=1 fNewQuery fImportXmlSource fSPListSrc fSPListReinitCache unused:2 fSrcIsXml
    reserved:8 }`;
const WEB_FLAGS = `
  grbitDbt:flags16{ fParsePreFormatted=1 fConsecDelim fSameSettings fXL97Format fNoDateRecog fRefreshedInXl9
    reserved:10 }`;
const OLE_DB_FLAGS = `
  grbitDbt:flags16{ dbost:3=1 (a cube) fLocalConn fNoRefreshCube fUseOfficeLcid fSrvFmtNum=1 fSrvFmtBack fSrvFmtFore
    fSrvFmtFlags fSupportsLangCellProp fSrvSupportsClientCube reserved:4 }`;
const VERSIONS = `
  bVerDbqueryEdit:u8=3 (Excel 2007) bVerDbqueryRefreshed:u8=2 (Excel 2003) bVerDbqueryRefreshableMin:u8=0 (Excel 2000)`;
const TEXT_QUERY = `
  rt:u16=0x805 reserved:u16
  flags:flags16{ fFile=1 fDelimited=1 iCpid:2=1 (Windows) fPromptForFile iCpidNew:10=9 fUseNewiCpid } unused1:u16
  rowStartAt:i32=2
  delimiters:flags8{ fTab fSpace fComma=1 fSemiColon fCustom=1 fConsecutive iTextDelm:2=1 (apostrophes) }
  chCustom:u16=0x7c ("|") unused2:u8 itwf:i32=2 chDecimal:u8=0x2e (".") chThousSep:u8=0x2c (",")
  rgtxtwf:list{ _{ fieldType:u32=1 (text) fieldStart:i32=0 } _{ fieldType:u32=3 (date DMY) fieldStart:i32=8 } }
  rgchFile:XLUnicodeString="a.csv"`;

/** A DConn up to its connection. */
const connection = (dbt: number, grbitDbt: string, { fTableNames = 0, fStandAlone = 0 } = {}): string => `
  frtHeaderOld:FrtHeaderOld dbt:u16=${dbt}
  flags:flags16{ fSavePwd fTablesOnlyHtml fTableNames=${fTableNames} fDeleted fStandAlone=${fStandAlone}
    fAlwaysUseConnectionFile fBackgroundQuery fRefreshOnLoad fSaveData=1 unused1:7 }
  cParams:u16=1 reserved1:u16 ${QUERY_FLAGS} ${grbitDbt} ${VERSIONS}
  wRefreshInterval:u16=30 (30 minutes) wHtmlFmt:u16=2 (rich text only) rcc:u32=2 (never)
  credMethod:u8=2 (single sign-on) reserved3:u8
  rgchSourceDataFile:XLUnicodeStringSegmented rgchSourceConnectionFile:XLUnicodeStringSegmented
  rgchConnectionName:XLUnicodeStringSegmented="Stock" rgchConnectionDesc:XLUnicodeStringSegmented
  rgchSSOApplicationID:XLUnicodeStringSegmented=""`;
const sequence = (text: string): string =>
  `DConnStringSequence="${text}"{ cst:u16=1 rgString:list{ _:XLUnicodeStringSegmented="${text}" } }`;
const COMMANDS = `rgbSQL:${sequence("SELECT 1")} rgbSQLSav:${sequence("SELECT ?")} rgbEditWebPage:${sequence("edit")}`;

describeLayouts(
  "connections",
  inGlobals(),
  `
DConn: Stock, ODBC
  ${connection(1, "grbitDbt:u16")} connection:XLUnicodeStringSegmented="DSN=x"
  ${COMMANDS} id{ bType:u8=2 (a pivot cache) data:u16=0x1a (pivot cache 001A) }
DConn: Stock, web query
  ${connection(4, WEB_FLAGS, { fTableNames: 1 })} tableNames:XLUnicodeStringSegmented
  connection{ rgbURL:${sequence("prices.html")} rgbWebPost:${sequence("q=figs")} }
  ${COMMANDS} id (Prices) { bType:u8=1 (a query table) data:XLUnicodeStringSegmented="Prices" }
DConn: Stock, OLE DB
  ${connection(5, OLE_DB_FLAGS)}
  connection{ nDrillthroughRows:u32 cOleDb:u16=1 rgIOleDbValid:list{ _:u16=2 (local cube) } rgIOleDbInvalid:bytes*6
    unused:u16 rgConn:list{ _:XLUnicodeStringSegmented="Provider=x" } }
  ${COMMANDS} id{ bType:u8=0 (not in use) }
DConn: Stock, text file
  ${connection(6, "grbitDbt:u16")} connection (a.csv) { ${TEXT_QUERY} } ${COMMANDS} id{ bType:u8=0 }
DConn (with parameters): Stock, ODBC
  ${connection(1, "grbitDbt:u16", { fStandAlone: 1 })} unknown:unknown*20
TxtQry: a.csv
  ${TEXT_QUERY}
DBQueryExt: OLE DB
  frtHeaderOld:FrtHeaderOld dbt:u16=5 (OLE DB) ${QUERY_FLAGS} ${OLE_DB_FLAGS}
  flags:flags16{ fTxtWiz fTableNames=1 reserved3:14 } ${VERSIONS} reserved4:u8 reserved5:u16 coledb:u16 cstFuture:u16=3
  wRefreshInterval:u16=0 (never) wHtmlFmt:u16=1 (no formatting) cwParamFlags:u16=1
  rgPbt:list{ _:flags16{ pbt:3=2 fAutoRefresh=1 fNeedRefresh reserved:11 } } rgbFutureBytes:bytes*3
OleDbConn: 2 ExtString records
  frtHeaderOld:FrtHeaderOld flags:flags16{ fPasswd=1 fLocal reserved1:14 } cst:u16=2 reserved2:u32
ExtString: Provider=x
  frtHeaderOld:FrtHeaderOld string:XLUnicodeString="Provider=x"
ExtString (padded to 12 bytes): 1
  frtHeaderOld:FrtHeaderOld string:XLUnicodeString="1" unused1:bytes*4
`,
);
