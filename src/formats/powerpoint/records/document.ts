import { oneOf, unit, type Cursor } from "../../../core/decode";
import { UTF16, UTF8 } from "../../../core/text";
import { point, type Place, type RecordType } from "../../officeart";
import { atom, container, flags, persistIdRef, plain, scalars, type Context, type Definitions } from "./define";
import { RT } from "./types";
import { SCHEME_COLOURS, colour, colourOrIndex, masterUnits, placeholder, ratio, size } from "./values";

const slideSize = oneOf(["screen", "letter paper", "A4 paper", "35 mm slide", "overhead", "banner", "custom"]);

function documentAtom(r: Cursor, context: Context): void {
  r.summary(size(r, "slideSize"));
  size(r, "notesSize");
  ratio(r, "serverZoom");
  persistIdRef(r, context, "notesMasterPersistIdRef");
  persistIdRef(r, context, "handoutMasterPersistIdRef");
  r.u16("firstSlideNumber");
  r.u16("slideSizeType", slideSize);
  scalars(r, "fSaveWithFonts:bool fOmitTitlePlace:bool fRightToLeft:bool fShowComments:bool");
}

const layout = oneOf({
  ...["SL_TitleSlide", "SL_TitleBody", "SL_MasterTitle"],
  ...{ 7: "SL_TitleOnly", 8: "SL_TwoColumns", 9: "SL_TwoRows", 10: "SL_ColumnTwoRows", 11: "SL_TwoRowsColumn" },
  ...{ 13: "SL_TwoColumnsRow", 14: "SL_FourObjects", 15: "SL_BigObject", 16: "SL_Blank", 17: "SL_VerticalTitleBody" },
  18: "SL_VerticalTwoRows",
});

function slideFlags(r: Cursor): void {
  flags(r, 2, "fMasterObjects fMasterScheme fMasterBackground", "slideFlags");
  r.u16("unused");
}

function slideAtom(r: Cursor, context: Context): void {
  r.summary(layout(r.u32("geom", layout)));
  r.list("rgPlaceholderTypes", 8, (_, index) => r.u8(`[${index}]`, placeholder));
  r.u32("masterIdRef", (id) => context.slide(id));
  r.u32("notesIdRef", (id) => context.slide(id, true));
  slideFlags(r);
}

/** By the recInstance of the list. */
const LISTS = ["Slide", "Master", "Notes"];

function persistAtom({ parent }: Place, context: Context): RecordType {
  const list = LISTS[parent?.recInstance ?? 0] ?? "Slide";
  return atom(`${list}PersistAtom`, (r) => {
    const id = persistIdRef(r, context);
    flags(r, 4, `${list === "Slide" ? "reserved1 fShouldCollapse" : "reserved1:2"} fNonOutlineData reserved2:29`);
    r.i32(list === "Slide" ? "cTexts" : "reserved3");
    r.summary(`${list.toLowerCase()}Id ${r.u32(`${list.toLowerCase()}Id`)}, persist object ${id}`);
    r.u32(list === "Slide" ? "reserved3" : "reserved4");
  });
}

function transition(r: Cursor): void {
  r.i32("slideTime", unit("ms"));
  scalars(r, "soundIdRef effectDirection:u8 effectType:u8");
  const names = `fManualAdvance reserved1 fHidden reserved2 fSound reserved3 fLoopSound reserved4 fStopSound reserved5
    fAutoAdvance reserved6 fCursorVisible`;
  flags(r, 2, names);
  r.u8("speed", oneOf(["slow", "medium", "fast"]));
  r.bytes("unused", 3);
}

function slideShow(r: Cursor): void {
  colourOrIndex(r, "penColor");
  r.i32("restartTime", unit("ms"));
  scalars(r, "startSlide:i16 endSlide:i16");
  r.textZ("namedShow", 64, UTF16);
  const names = `fAutoAdvance fWillSkipBuilds fUseSlideRange fDocUseNamedShow fBrowseMode fKioskMode fWillSkipNarration
    fLoopContinuously fHideScrollBar`;
  flags(r, 2, names);
  r.u16("unused");
}

function viewInfo({ parent }: Place): RecordType {
  const zooms = parent?.recType !== 0x0407 && parent?.recType !== 0x0408;
  return atom(zooms ? "ZoomViewInfoAtom" : "NoZoomViewInfoAtom", (r) => {
    r.struct("curScale", () => [ratio(r, "x"), ratio(r, "y")]);
    r.bytes("unused1", 24);
    point(r, "origin");
    scalars(r, zooms ? "fUseVarScale:bool fDraftMode:bool unused2:u16" : "unused2:u8 fDraftMode:bool unused3:u16");
  });
}

function normalView(r: Cursor): void {
  ratio(r, "leftPortion");
  ratio(r, "topPortion");
  scalars(r, "vertBarState:u8 horizBarState:u8 fPreferSingleSet:bool");
  flags(r, 1, "fHideThumbnails fBarSnapped");
}

/** A SYSTEMTIME. */
function dateTime(r: Cursor, name: string): void {
  r.struct(name, () => {
    const names = ["Year", "Month", "DayOfWeek", "Day", "Hour", "Minute", "Second", "Milliseconds"];
    const [year, month, , day, hour, minute, second] = names.map((part) => String(r.u16(`w${part}`)).padStart(2, "0"));
    r.summary(`${year}-${month}-${day} ${hour}:${minute}:${second}`);
  });
}

function headersFooters({ parent, recInstance }: Place): RecordType {
  const owner = parent?.recType !== RT.Document ? "PerSlide" : recInstance === 4 ? "Notes" : "Slide";
  return container(`${owner}HeadersFootersContainer`);
}

function htmlInfo(r: Cursor): void {
  scalars(r, "unused1 encoding frameColorType:u16 screenSize:u8 unused2:u8 outputType:u8");
  flags(
    r,
    1,
    "fShowFrame fResizeGraphics fOrganizeInFolder fUseLongFileNames fRelyOnVML fAllowPNG fShowSlideAnimation",
  );
  r.u16("unused3");
}

const ADVICE = ["CaseStyleTitle", "CaseStyleBody", "EndPunctuationTitle", "EndPunctuationBody", "TooManyBullets"]
  .concat(["FontSizeTitle", "FontSizeBody", "NumberOfLinesTitle", "NumberOfLinesBody", "TooManyFonts"])
  .map((rule) => `fDisable${rule}Rule`);

const flagged = (name: string, size: 1 | 4, names: string): RecordType => atom(name, (r) => flags(r, size, names));
export const zipped = (name: string): RecordType =>
  atom(name, (r) => r.blob("data", r.remaining, "A ZIP package of XML parts."));

/** [MS-PPT] 2.4 to 2.6, and the records that keep what later versions add. */
export const documentRecords: Definitions = {
  [RT.Document]: container("DocumentContainer"),
  0x03e9: (_, context) => atom("DocumentAtom", (r) => documentAtom(r, context)),
  0x03ea: atom("EndDocumentAtom"),
  [RT.Slide]: container("SlideContainer"),
  0x03ef: (_, context) => atom("SlideAtom", (r) => slideAtom(r, context)),
  [RT.Notes]: container("NotesContainer"),
  0x03f1: (_, context) => atom("NotesAtom", (r) => [r.u32("slideIdRef", (id) => context.slide(id)), slideFlags(r)]),
  [RT.SlidePersistAtom]: persistAtom,
  [RT.MainMaster]: container("MainMasterContainer"),
  0x03f9: atom("SlideShowSlideInfoAtom", transition),
  0x03fa: ({ recInstance }) => container(`${recInstance ? "Notes" : "Slide"}ViewInfoContainer`),
  0x03fb: atom("GuideAtom", (r) => [r.u32("type", oneOf(["horizontal", "vertical"])), r.i32("pos", masterUnits)]),
  0x03fd: viewInfo,
  0x03fe: plain("SlideViewInfoAtom", "unused:u8 fSnapToGrid:bool fSnapToShape:bool"),
  [RT.VbaInfo]: container("VBAInfoContainer"),
  [RT.VbaInfoAtom]: (_, context) =>
    atom("VBAInfoAtom", (r) => [persistIdRef(r, context), scalars(r, "fHasMacros version")]),
  0x0401: atom("SlideShowDocInfoAtom", slideShow),
  0x0402: container("SummaryContainer"),
  0x0406: atom("DocRoutingSlipAtom"),
  0x0407: container("OutlineViewInfoContainer"),
  0x0408: container("SorterViewInfoContainer"),
  [RT.DrawingGroup]: container("DrawingGroupContainer"),
  0x040c: container("DrawingContainer"),
  0x040d: plain("GridSpacing10Atom", "x:i32 y:i32"),
  0x040e: zipped("RoundTripThemeAtom"),
  0x040f: atom("RoundTripColorMappingAtom", (r) => r.text("colorMapping", r.remaining, UTF8)),
  0x0410: container("NamedShowsContainer"),
  0x0411: container("NamedShowContainer"),
  0x0412: atom("NamedShowSlidesAtom", (r) => r.table("rgSlideIdRef", "rest", (item) => item.u32("SlideIdRef"), 4)),
  0x0413: container("NotesTextViewInfoContainer"),
  0x0414: container("NormalViewSetInfoContainer"),
  0x0415: atom("NormalViewSetInfoAtom", normalView),
  0x041c: plain("RoundTripOriginalMainMasterId12Atom", "mainMasterId"),
  0x041d: plain("RoundTripCompositeMasterId12Atom", "compositeMasterId"),
  0x041e: zipped("RoundTripContentMasterInfo12Atom"),
  0x0422: plain("RoundTripContentMasterId12Atom", "mainMasterId contentMasterInstanceId:u16 unused:u16"),
  0x0423: zipped("RoundTripOArtTextStyles12Atom"),
  0x0424: flagged(
    "RoundTripHeaderFooterDefaults12Atom",
    1,
    "fIncludeDate fIncludeFooter fIncludeHeader fIncludeSlideNumber",
  ),
  0x0425: flagged("RoundTripDocFlags12Atom", 1, "fCompressPicturesOnSave"),
  0x0427: zipped("RoundTripNotesMasterTextStyles12Atom"),
  0x0428: zipped("RoundTripCustomTableStyles12Atom"),
  [RT.List]: container("DocInfoListContainer"),
  0x07e3: container("BookmarkCollectionContainer"),
  0x07e9: plain("BookmarkSeedAtom", "bookmarkIdSeed"),
  0x07f0: ({ recInstance }) =>
    atom(`${recInstance === 6 ? "SchemeListElement" : "SlideScheme"}ColorSchemeAtom`, (r) =>
      r.struct("rgSchemeColor", () => SCHEME_COLOURS.forEach((name) => colour(r, name))),
    ),
  [RT.Handout]: container("HandoutContainer"),
  0x0fd0: ({ recVer }) =>
    recVer
      ? container("BookmarkEntityAtomContainer")
      : atom("BookmarkEntityAtom", (r) => [r.u32("bookmarkID"), r.textZ("bookmarkName", 64, UTF16)]),
  0x0fd9: headersFooters,
  0x0fda: atom("HeadersFootersAtom", (r) => [
    r.i16("formatId"),
    flags(r, 2, "fHasDate fHasTodayDate fHasUserDate fHasSlideNumber fHasHeader fHasFooter"),
  ]),
  [RT.SlideListWithText]: ({ recInstance }) => container(`${LISTS[recInstance] ?? "Slide"}ListWithTextContainer`),
  0x1770: plain(
    "PrintOptionsAtom",
    "printWhat:u8 colorMode:u8 fPrintHidden:bool fScaleToFitPaper:bool fFrameSlides:bool",
  ),
  0x177a: flagged("PresAdvisorFlags9Atom", 4, `${ADVICE.join(" ")} fDisablePrintTip`),
  0x177b: atom("HTMLDocInfo9Atom", htmlInfo),
  0x177c: atom("HTMLPublishInfoAtom"),
  0x177d: container("HTMLPublishInfo9Container"),
  0x177e: container("BroadcastDocInfo9Container"),
  0x177f: atom("BroadcastDocInfoAtom"),
  0x1784: flagged("EnvelopeFlags9Atom", 4, "fHasEnvelope fEnvelopeVisible reserved1:2 fEnvelopeDirty"),
  0x1785: atom("EnvelopeData9Atom"),
  0x2ee0: container("Comment10Container"),
  0x2ee1: atom("Comment10Atom", (r) => [r.i32("index"), dateTime(r, "datetime"), point(r, "anchor")]),
  0x2ee4: container("CommentIndex10Container"),
  0x2ee5: plain("CommentIndex10Atom", "colorIndex:i32 commentIndexSeed:i32"),
  0x2ee6: plain("LinkedShape10Atom", "shapeIdRef linkedShapeIdRef"),
  0x2ee7: plain("LinkedSlide10Atom", "linkedSlideIdRef cLinkedShapes:i32"),
  0x2eea: flagged("SlideFlags10Atom", 4, "fPreserveMaster fOverrideMasterAnimation"),
  0x2eeb: atom("SlideTime10Atom", (r) => r.summary(r.filetime("fileTime") ?? "")),
  0x2eec: container("DiffTree10Container"),
  0x2eed: container("Diff10Container"),
  0x2eee: atom("Diff10Atom"),
  0x2eef: plain("SlideListTableSize10Atom", "count:i32"),
  0x2ef0: plain("SlideListEntry10Atom", "slideIdRef dwHighDateTime dwLowDateTime"),
  0x2ef1: container("SlideListTable10Container"),
  0x36b0: flagged("FilterPrivacyFlags10Atom", 4, "fRemovePII"),
  0x36b1: flagged("DocToolbarStates10Atom", 1, "fShowReviewingToolbar fShowReviewingGallery"),
  0x36b2: plain("PhotoAlbumInfo10Atom", "fUseBlackWhite:bool fHasCaption:bool layout:u8 unused:u8 frameShape:u16"),
  0x36b3: atom("SmartTagStore11Container"),
  0x3714: container("RoundTripSlideSyncInfo12Container"),
  0x3715: atom("SlideSyncInfoAtom12", (r) => [dateTime(r, "dateTimeModified"), dateTime(r, "dateTimeInserted")]),
};
