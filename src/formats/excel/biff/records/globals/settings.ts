import { oneOf, yesNo } from "../../../../../core/decode";
import { UTF16 } from "../../../../../core/text";
import { refU } from "../../../shared/refs";
import { record } from "../../definition";
import { Id } from "../../ids";
import { OldId } from "../../old-ids";
import { asRecordType, frtHeader, frtHeaderOld } from "../../structures/frt";
import { byteString, longString, lpWideString, xlUnicodeString } from "../../structures/strings";
import { EVERY_VERSION, FROM_BIFF3, FROM_BIFF5 } from "../../version";
import { codePageName } from "../../workbook/code-page";
import { futureSetting, marker, setting, summariseFlags, summarised } from "../simple";
import { COUNTRIES } from "./countries";

export const asObjectDisplay = oneOf(["shown", "placeholders", "hidden"]);
const asCountry = (code: number): string | undefined => COUNTRIES[code];

const calculation = [
  setting(Id.CalcCount, "cIter", undefined, "The most iterations for circular references.", EVERY_VERSION),
  setting(
    Id.CalcMode,
    "fAutoRecalc",
    oneOf({ 0: "manual", 1: "automatic", 2: "automatic except tables", 0xffff: "automatic except tables" }),
    "When formulas are calculated.",
    EVERY_VERSION,
  ),
  setting(
    Id.CalcPrecision,
    "fFullPrec",
    oneOf(["as displayed", "full precision"]),
    "The precision of calculation.",
    EVERY_VERSION,
  ),
  setting(Id.CalcRefMode, "fRefA1", oneOf(["R1C1", "A1"]), "How references are shown.", EVERY_VERSION),
  setting(Id.CalcIter, "vfIter", yesNo, "Whether circular references are iterated.", EVERY_VERSION),
  setting(Id.CalcSaveRecalc, "fSaveRecalc", yesNo, "Whether to calculate before saving.", FROM_BIFF3),
  record(Id.CalcDelta, (r) => summarised(r, "f64", "numDelta"), {
    versions: EVERY_VERSION,
    description: "The change at which iteration stops.",
  }),
  record(Id.Uncalced, (r) => r.u16("reserved"), {
    versions: FROM_BIFF3,
    description: "The sheet was saved with formulas not yet calculated.",
  }),
  setting(
    Id.Date1904,
    "f1904DateSystem",
    oneOf(["1900 date system", "1904 date system"]),
    "The day that dates count from.",
    EVERY_VERSION,
  ),
  setting(Id.UsesELFs, "useselfs", yesNo, "Whether formulas may use natural-language labels."),
  futureSetting(Id.ForceFullCalculation, "fNoDeps", yesNo, "Whether every formula is calculated each time."),
  record(
    Id.RecalcId,
    (r) => {
      r.u16("rt", asRecordType);
      r.u16("reserved");
      summarised(r, "u32", "dwBuild", (build) => `build ${build}`);
    },
    { description: "The engine that last calculated the workbook." },
  ),
  record(
    Id.MTRSettings,
    (r) => {
      frtHeader(r);
      summarised(r, "u32", "fMTREnabled", oneOf(["one thread", "several threads"]));
      r.u32("fUserSetThreadCount", yesNo);
      r.u32("cUserThreadCount");
    },
    { description: "Multithreaded calculation." },
  ),
];

const BOOK_BOOL = {
  fNoSaveSup: [1, "Values from other workbooks are not saved."],
  reserved1: 1,
  fHasEnvelope: 1,
  fEnvelopeVisible: 1,
  fEnvelopeInitDone: 1,
  grUpdateLinks: [2, oneOf(["ask", "never update", "update silently"])],
  unused: 1,
  fHideBorderUnselLists: [1, "Tables that are not selected have no border."],
  reserved2: 7,
} as const;

const BOOK_EXT = {
  fDontAutoRecover: 1,
  fHidePivotList: 1,
  fFilterPrivacy: [1, "Personal information is removed on saving."],
  fEmbedFactoids: [1, "Smart tags are saved."],
  mdFactoidDisplay: [2, oneOf(["indicator and button", "button only", "nothing"])],
  fSavedDuringRecovery: 1,
  fCreatedViaMinimalSave: 1,
  fOpenedViaDataRecovery: 1,
  fOpenedViaSafeLoad: 1,
  reserved: 22,
} as const;

const writeAccess = record(
  Id.WriteAccess,
  (r, record) => {
    const name = (ahead: typeof r): string =>
      record.version === 8 ? xlUnicodeString(ahead, "userName") : byteString(ahead, record, "userName", 1);
    // Several writers leave out the count, or store spaces alone. Readers have no use for the record.
    if (r.lookAhead(name) === undefined) return r.unknown();
    r.summary(name(r));
    r.blob("unused");
  },
  { versions: FROM_BIFF3, description: "The user who last saved the file." },
);

const webOptions = record(
  Id.WOpt,
  (r) => {
    frtHeaderOld(r);
    r.bits16("flags", {
      fRelyOnCSS: 1,
      fOrganizeInFolder: 1,
      fUseLongFileNames: 1,
      fDownloadComponents: 1,
      fRelyOnVML: 1,
      fAllowPNG: 1,
      reserved1: 10,
    });
    r.u8("screenSize");
    r.u8("reserved2");
    r.u32("dwPixelsPerInch");
    summarised(r, "u32", "uiCodePage", codePageName);
    lpWideString(r, "rgbLocationOfComponents");
    r.blob("rgbFuture");
  },
  { description: "Options for saving as a web page." },
);

export const settingRecords = [
  ...calculation,
  writeAccess,
  webOptions,
  setting(
    Id.CodePage,
    "cv",
    codePageName,
    `The code page of byte strings. BIFF8 has none, and says ${UTF16}.`,
    EVERY_VERSION,
  ),
  record(Id.InterfaceHdr, (r) => r.remaining && summarised(r, "u16", "codePage", codePageName), {
    versions: FROM_BIFF5,
    description: "Starts the user interface records.",
  }),
  marker(Id.InterfaceEnd, "Ends the user interface records.", FROM_BIFF5),
  marker(OldId.ToolbarHdr, "Starts the toolbar records.", FROM_BIFF5),
  marker(OldId.ToolbarEnd, "Ends the toolbar records.", FROM_BIFF5),
  record(Id.Mms, (r) => (r.u8("reserved1"), r.u8("reserved2")), {
    versions: FROM_BIFF5,
    description: "Once counted added and deleted menus.",
  }),
  record(Id.DSF, (r) => r.u16("reserved"), { description: "Once marked a file that also has a BIFF5 Book stream." }),
  marker(Id.Excel9File, "Written by Excel 2000 or later."),
  marker(Id.Template, "The workbook is a template.", EVERY_VERSION),
  marker(OldId.AddIn, "The workbook is an add-in.", FROM_BIFF3),
  marker(Id.ObProj, "The file has a VBA project.", FROM_BIFF5),
  marker(Id.ObNoMacros, "The VBA project has no code."),
  record(Id.Intl, (r) => r.remaining && r.u16("reserved"), {
    versions: FROM_BIFF3,
    description: "The macro sheet is an international one.",
  }),
  record(Id.CodeName, (r) => r.summary(xlUnicodeString(r, "codeName")), {
    description: "The name that VBA knows the workbook or the sheet by.",
  }),
  record(Id.GUIDTypeLib, (r) => (frtHeader(r), r.summary(r.guid("guid"))), {
    versions: FROM_BIFF5,
    description: "The type library of the VBA project.",
  }),
  setting(Id.Backup, "fBackup", yesNo, "Whether a backup is made on saving.", EVERY_VERSION),
  setting(Id.HideObj, "hideObj", asObjectDisplay, "How drawing objects are shown.", FROM_BIFF3),
  setting(Id.RefreshAll, "refreshAll", yesNo, "Whether external data is refreshed on opening.", FROM_BIFF5),
  setting(Id.BuiltInFnGroupCount, "count", undefined, "The number of built-in function categories.", FROM_BIFF5),
  record(Id.FnGroupName, (r, record) => r.summary(longString(r, record, "rgch")), {
    description: "A user's function category.",
  }),
  record(Id.FnGrp12, (r) => (frtHeader(r), r.summary(xlUnicodeString(r, "astFnGrp"))), {
    description: "A user's function category beyond the first 32.",
  }),
  record(
    Id.Country,
    (r) => {
      summarised(r, "u16", "iCountryDef", asCountry);
      r.u16("iCountryWinIni", asCountry);
    },
    { versions: FROM_BIFF3, description: "The locale of the application, and that of the system." },
  ),
  record(Id.BookBool, (r) => summariseFlags(r, r.bits16("flags", BOOK_BOOL)), {
    versions: FROM_BIFF5,
    description: "Options of the workbook.",
  }),
  record(
    Id.BookExt,
    (r) => {
      frtHeader(r);
      r.u32("cb");
      summariseFlags(r, r.bits32("flags", BOOK_EXT));
      if (r.remaining) r.bits8("grbit1", { fBuggedUserAboutSolution: 1, fShowInkAnnotation: 1, unused: 6 });
      if (r.remaining)
        r.bits8("grbit2", { reserved: 1, fPublishedBookItems: 1, fShowPivotChartFilter: 1, reserved2: 5 });
    },
    { description: "More options of the workbook." },
  ),
  futureSetting(Id.Compat12, "fNoCompatChk", oneOf(["checked on saving", "not checked"]), "The compatibility checker."),
  futureSetting(Id.CompressPictures, "fAutoCompressPictures", yesNo, "Whether pictures are compressed on saving."),
  record(Id.OleObjectSize, (r) => (r.u16("unused"), refU(r, "ref")), {
    versions: FROM_BIFF5,
    description: "The cells that show when the workbook is embedded.",
  }),
  record(Id.EntExU2, (r) => r.blob("rgb"), { description: "A cache of the application's own, which readers ignore." }),
];
