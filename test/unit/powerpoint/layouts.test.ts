import { describe, expect, test } from "vitest";
import { officeArtStructures } from "../../../src/formats/officeart";
import { powerPointStructures } from "../../../src/formats/powerpoint";
import { RT } from "../../../src/formats/powerpoint/records/types";
import { fromLayout } from "../officeart/layout";
import { atom, container, pngBlip } from "../officeart/support";
import { bytes, u32, u8, utf16 } from "../support/bytes";
import { field, inspect, structuresOf } from "../support/inspect";
import { MAIN, presentation } from "./support";

/** A record's recInstance, and the containers around it from the outside in, each as a type or [type, recInstance]. */
interface Surroundings {
  instance?: number;
  inside?: (number | [number, number])[];
}
type Row = [id: number, name: string, layout: string, surroundings?: Surroundings];

function withInstance(record: Uint8Array, instance: number) {
  return bytes(u8(record[0]! | (instance << 4), instance >> 4), record.subarray(2));
}

/** The record, decoded as the last one in a DocumentContainer. */
async function decode(record: Uint8Array, { instance = 0, inside = [] }: Surroundings = {}) {
  let data = withInstance(record, instance);
  for (const parent of inside.toReversed()) {
    const [type, parentInstance] = typeof parent === "number" ? [parent, 0] : parent;
    const tagName = type === RT.BinaryTagDataBlob ? atom(RT.CString, 0, utf16("___PPT9")) : [];
    data = bytes(tagName, withInstance(container(type, data), parentInstance));
  }
  const structures = await structuresOf(await inspect(presentation({ 1: container(RT.Document, data) })), MAIN);
  // The persist directory and the edit follow it.
  return structures.at(-3)!;
}

function testLayouts(rows: Row[]) {
  test.each(rows)("record %i is a %s with its fields", async (id, name, layout, surroundings) => {
    const { body, expectFields } = fromLayout(layout);
    const decoded = await decode(atom(id, 0, body), surroundings);
    expect(decoded.name).toBe(name);
    expectFields(decoded.fields);
  });
}

const SLIDE_FLAGS = "slideFlags:flags16 (fMasterObjects fMasterScheme fMasterBackground reserved:13), unused:u16";
const VIEW = "curScale.x.numer:i32, denom:i32, y.numer:i32, denom:i32, unused1:24, origin.x:i32, y:i32";
const TIME = "wYear:u16, wMonth:u16, wDayOfWeek:u16, wDay:u16, wHour:u16, wMinute:u16, wSecond:u16, wMilliseconds:u16";
const SCHEME = `rgSchemeColor.background:flags32=0x996633 (red:8 green:8 blue:8 unused:8) <#336699>, text:flags32,
  shadow:flags32, title text:flags32, fill:flags32, accent 1:flags32, accent 2:flags32, accent 3:flags32`;
const NOT_SLIDE = "persistIdRef, flags:flags32 (reserved1:2 fNonOutlineData reserved2:29), reserved3:i32";

describe("the document and its slides", () =>
  testLayouts([
    [
      0x03e9,
      "DocumentAtom",
      `slideSize.x:i32=5760 <720 pt>, y:i32, notesSize.x:i32, y:i32, serverZoom.numer:i32, denom:i32,
      notesMasterPersistIdRef, handoutMasterPersistIdRef, firstSlideNumber:u16, slideSizeType:u16=2 <A4 paper>,
      fSaveWithFonts:u8=1 <yes>, fOmitTitlePlace:u8, fRightToLeft:u8, fShowComments:u8`,
    ],
    [
      0x03ef,
      "SlideAtom",
      `geom=16 <SL_Blank>, rgPlaceholderTypes.[0]:u8=13 <PT_Title>, [1]:u8, [2]:u8, [3]:u8, [4]:u8,
      [5]:u8, [6]:u8, [7]:u8, masterIdRef, notesIdRef, ${SLIDE_FLAGS}`,
    ],
    [0x03f1, "NotesAtom", `slideIdRef, ${SLIDE_FLAGS}`],
    [
      0x03f3,
      "SlidePersistAtom",
      `persistIdRef, flags:flags32 (reserved1 fShouldCollapse fNonOutlineData reserved2:29),
      cTexts:i32, slideId, reserved3`,
      { inside: [[0x0ff0, 0]] },
    ],
    [0x03f3, "MasterPersistAtom", `${NOT_SLIDE}, masterId, reserved4`, { inside: [[0x0ff0, 1]] }],
    [0x03f3, "NotesPersistAtom", `${NOT_SLIDE}, notesId, reserved4`, { inside: [[0x0ff0, 2]] }],
    [
      0x03f9,
      "SlideShowSlideInfoAtom",
      `slideTime:i32=5 <5 ms>, soundIdRef, effectDirection:u8, effectType:u8, flags:flags16
      (fManualAdvance reserved1 fHidden reserved2 fSound reserved3 fLoopSound reserved4 fStopSound reserved5 fAutoAdvance
      reserved6 fCursorVisible reserved:3), speed:u8=2 <fast>, unused:3`,
    ],
    [0x03fb, "GuideAtom", "type=1 <vertical>, pos:i32=576 <72 pt>"],
    [0x03fd, "ZoomViewInfoAtom", `${VIEW}, fUseVarScale:u8, fDraftMode:u8, unused2:u16`],
    [0x03fd, "NoZoomViewInfoAtom", `${VIEW}, unused2:u8, fDraftMode:u8, unused3:u16`, { inside: [0x0407] }],
    [0x03fe, "SlideViewInfoAtom", "unused:u8, fSnapToGrid:u8, fSnapToShape:u8"],
    [0x0400, "VBAInfoAtom", "persistIdRef, fHasMacros, version"],
    [
      0x0401,
      "SlideShowDocInfoAtom",
      `penColor:flags32=0x02000000 (red:8 green:8 blue:8 index:8) <shadow>, restartTime:i32,
      startSlide:i16, endSlide:i16, namedShow:utf16z64=Ebb, flags:flags16 (fAutoAdvance fWillSkipBuilds fUseSlideRange
      fDocUseNamedShow fBrowseMode fKioskMode fWillSkipNarration fLoopContinuously fHideScrollBar reserved:7), unused:u16`,
    ],
    [0x040d, "GridSpacing10Atom", "x:i32, y:i32"],
    [0x040e, "RoundTripThemeAtom", "data:5"],
    [0x040f, "RoundTripColorMappingAtom", "colorMapping:latin1=clrMap"],
    [0x0412, "NamedShowSlidesAtom", "rgSlideIdRef.SlideIdRef, rgSlideIdRef.SlideIdRef"],
    [
      0x0415,
      "NormalViewSetInfoAtom",
      `leftPortion.numer:i32, denom:i32, topPortion.numer:i32, denom:i32, vertBarState:u8,
      horizBarState:u8, fPreferSingleSet:u8, flags:flags8 (fHideThumbnails fBarSnapped reserved:6)`,
    ],
    [0x041c, "RoundTripOriginalMainMasterId12Atom", "mainMasterId"],
    [0x041d, "RoundTripCompositeMasterId12Atom", "compositeMasterId"],
    [0x041e, "RoundTripContentMasterInfo12Atom", "data:5"],
    [0x0422, "RoundTripContentMasterId12Atom", "mainMasterId, contentMasterInstanceId:u16, unused:u16"],
    [0x0423, "RoundTripOArtTextStyles12Atom", "data:5"],
    [
      0x0424,
      "RoundTripHeaderFooterDefaults12Atom",
      "flags:flags8 (fIncludeDate fIncludeFooter fIncludeHeader fIncludeSlideNumber reserved:4)",
    ],
    [0x0425, "RoundTripDocFlags12Atom", "flags:flags8 (fCompressPicturesOnSave reserved:7)"],
    [0x0427, "RoundTripNotesMasterTextStyles12Atom", "data:5"],
    [0x0428, "RoundTripCustomTableStyles12Atom", "data:5"],
    [0x07e9, "BookmarkSeedAtom", "bookmarkIdSeed"],
    [0x07f0, "SlideSchemeColorSchemeAtom", SCHEME, { instance: 1 }],
    [0x07f0, "SchemeListElementColorSchemeAtom", SCHEME, { instance: 6 }],
    [0x0fd0, "BookmarkEntityAtom", "bookmarkID, bookmarkName:utf16z64=Ebb"],
    [
      0x0fda,
      "HeadersFootersAtom",
      "formatId:i16, flags:flags16 (fHasDate fHasTodayDate fHasUserDate fHasSlideNumber fHasHeader fHasFooter reserved:10)",
    ],
    [
      0x0ff5,
      "UserEditAtom",
      `lastSlideIdRef, version:u16, minorVersion:u8, majorVersion:u8, offsetLastEdit=0 <none>,
      offsetPersistDirectory, docPersistIdRef, persistIdSeed, lastView:u16, unused:u16, encryptSessionPersistIdRef`,
    ],
    [0x1770, "PrintOptionsAtom", "printWhat:u8, colorMode:u8, fPrintHidden:u8, fScaleToFitPaper:u8, fFrameSlides:u8"],
    [
      0x1772,
      "PersistDirectoryAtom",
      "run:flags32=0x200004 (persistId:20 cPersist:12), persist object 4, persist object 5",
    ],
    [
      0x177a,
      "PresAdvisorFlags9Atom",
      `flags:flags32 (fDisableCaseStyleTitleRule fDisableCaseStyleBodyRule
      fDisableEndPunctuationTitleRule fDisableEndPunctuationBodyRule fDisableTooManyBulletsRule fDisableFontSizeTitleRule
      fDisableFontSizeBodyRule fDisableNumberOfLinesTitleRule fDisableNumberOfLinesBodyRule fDisableTooManyFontsRule
      fDisablePrintTip reserved:21)`,
    ],
    [
      0x177b,
      "HTMLDocInfo9Atom",
      `unused1, encoding, frameColorType:u16, screenSize:u8, unused2:u8, outputType:u8,
      flags:flags8 (fShowFrame fResizeGraphics fOrganizeInFolder fUseLongFileNames fRelyOnVML fAllowPNG
      fShowSlideAnimation reserved), unused3:u16`,
    ],
    [
      0x1784,
      "EnvelopeFlags9Atom",
      "flags:flags32 (fHasEnvelope fEnvelopeVisible reserved1:2 fEnvelopeDirty reserved:27)",
    ],
    [0x2ee1, "Comment10Atom", `index:i32, datetime.${TIME}, anchor.x:i32, y:i32`],
    [0x2ee5, "CommentIndex10Atom", "colorIndex:i32, commentIndexSeed:i32"],
    [0x2ee6, "LinkedShape10Atom", "shapeIdRef, linkedShapeIdRef"],
    [0x2ee7, "LinkedSlide10Atom", "linkedSlideIdRef, cLinkedShapes:i32"],
    [0x2eea, "SlideFlags10Atom", "flags:flags32 (fPreserveMaster fOverrideMasterAnimation reserved:30)"],
    [0x2eef, "SlideListTableSize10Atom", "count:i32"],
    [0x2ef0, "SlideListEntry10Atom", "slideIdRef, dwHighDateTime, dwLowDateTime"],
    [0x36b0, "FilterPrivacyFlags10Atom", "flags:flags32 (fRemovePII reserved:31)"],
    [0x36b1, "DocToolbarStates10Atom", "flags:flags8 (fShowReviewingToolbar fShowReviewingGallery reserved:6)"],
    [0x36b2, "PhotoAlbumInfo10Atom", "fUseBlackWhite:u8, fHasCaption:u8, layout:u8, unused:u8, frameShape:u16"],
    [0x3715, "SlideSyncInfoAtom12", `dateTimeModified.${TIME}, dateTimeInserted.${TIME}`],
  ]));

const TRACK = "track:u8, minute:u8, second:u8, frame:u8";

describe("shapes and external objects", () =>
  testLayouts([
    [0x040a, "ExObjListAtom", "exObjIdSeed:i32"],
    [0x041f, "RoundTripShapeId12Atom", "shapeId"],
    [0x0420, "RoundTripHFPlaceholder12Atom", "placeholderId:u8=9 <PT_MasterFooter>"],
    [0x0426, "RoundTripShapeCheckSumForCustomLayouts12Atom", "shapeCheckSum, textCheckSum"],
    [0x07e5, "SoundCollectionAtom", "soundIdSeed:i32"],
    [0x07e7, "SoundDataBlob", "data:5"],
    [0x0bc1, "ExObjRefAtom", "exObjIdRef"],
    [0x0bc3, "PlaceholderAtom", "position:i32, placementId:u8=14 <PT_Body>, size:u8=1 <half>, unused:u16"],
    [0x0bdb, "ShapeFlagsAtom", "flags:flags8 (fAlwaysOnTop reserved:7)"],
    [0x0bdc, "ShapeFlags10Atom", "flags:flags8 (reserved1:2 fIsPhotoAlbumPicture reserved:5)"],
    [0x0bdd, "RoundTripNewPlaceholderId12Atom", "newPlaceholderId:u8=26 <PT_Picture>"],
    [0x0fc1, "MetafileBlob", "mm:i16, xExt:i16, yExt:i16, data:5"],
    [0x0fc3, "ExOleObjAtom", "drawAspect=4 <icon>, type=1 <linked>, exObjId, subType, persistIdRef, unused"],
    [0x0fcd, "ExOleEmbedAtom", "exColorFollow, fCantLockServer:u8, fNoSizeToServer:u8, fIsTable:u8, unused:u8"],
    [0x0fd1, "ExOleLinkAtom", "slideIdRef, oleUpdateMode, unused"],
    [0x0fd3, "ExHyperlinkAtom", "exHyperlinkId"],
    [0x0fd3, "ExHyperlinkRefAtom", "exHyperlinkIdRef", { inside: [0x0fe4] }],
    [
      0x0ff3,
      "InteractiveInfoAtom",
      `soundIdRef, exHyperlinkIdRef, action:u8=3 <jump>, oleVerb:u8, jump:u8=4 <last slide>,
      flags:flags8 (fAnimated fStopSound fCustomShowReturn fVisited reserved:4), hyperlinkType:u8, unused:3`,
    ],
    [0x0ffb, "ExControlAtom", "slideIdRef"],
    [0x1004, "ExMediaAtom", "exObjId, flags:flags16 (fLoop fRewind fNarration reserved:13), unused:u16"],
    [0x1011, "ExOleObjStg", "decompressedSize, data:5", { instance: 1 }],
    [0x1012, "ExCDAudioAtom", `start.${TRACK}, end.${TRACK}`],
    [0x1013, "ExWAVAudioEmbeddedAtom", "soundIdRef, duration:i32=5 <5 ms>"],
    [
      0x1018,
      "ExHyperlinkFlagsAtom",
      "flags:flags32 (fInsertHyperlinkDialog fLocationIsNamedShow fNamedShowReturnToSlide reserved:29)",
    ],
    [0x138b, "BinaryTagDataBlob", "data:5"],
    [0xf010, "OfficeArtClientAnchor", "top:i16, left:i16, right:i16, bottom:i16"],
    [0xf010, "OfficeArtClientAnchor", "top:i32, left:i32, right:i32, bottom:i32"],
  ]));

const POINTS = "fXBy:f32, fYBy:f32, fXFrom:f32, fYFrom:f32, fXTo:f32, fYTo:f32";
const BY_FROM_TO = "fByPropertyUsed fFromPropertyUsed fToPropertyUsed";

describe("animation", () =>
  testLayouts([
    [
      0x0ff1,
      "AnimationInfoAtom",
      `dimColor:flags32=0xfe996633 <#336699>, flags:flags32 (fReverse:2 fAutomatic:2 fSound:2
      fStopSound:2 fPlay:2 fSynchronous:2 fHide:2 fAnimateBg:2 reserved:16), soundIdRef, delayTime:i32, orderID:i16,
      slideCount:u16, animBuildType:u8, animEffect:u8, animEffectDirection:u8, animAfterEffect:u8, textBuildSubEffect:u8,
      oleVerb:u8, unused:u16`,
    ],
    [0x2afb, "VisualShapeAtom", "type, refType, shapeIdRef, data1:i32, data2:i32"],
    [0x2b00, "HashCode10Atom", "hash"],
    [0x2b01, "VisualPageAtom", "type"],
    [0x2b03, "BuildAtom", "buildType, buildId, shapeIdRef, fExpanded:u8, fUIExpanded:u8, unused:u16"],
    [0x2b05, "ChartBuildAtom", "chartBuild, fAnimBackground:u8, unused:3"],
    [0x2b07, "DiagramBuildAtom", "diagramBuild"],
    [
      0x2b09,
      "ParaBuildAtom",
      "paraBuild, buildLevel, fAnimBackground:u8, fReverse:u8, fUserSetAnimBackground:u8, fAutomatic:u8, delayTime",
    ],
    [0x2b0a, "LevelInfoAtom", "level"],
    [0x2b0b, "RoundTripAnimationAtom", "data:5"],
    [0x2b0d, "RoundTripAnimationHashAtom", "animationChecksum"],
    [
      0xf127,
      "TimeNodeAtom",
      `reserved1, restart, type=4 <media>, fill, reserved2, reserved3:u8, unused:3,
      duration:i32=-1 <endless>, flags:flags32 (fFillProperty fRestartProperty reserved4 fGroupingTypeProperty
      fDurationProperty reserved:27)`,
    ],
    [0xf128, "TimeConditionAtom", "triggerObject, triggerEvent, id, delay:i32"],
    [0xf129, "TimeModifierAtom", "type, value"],
    [
      0xf133,
      "TimeBehaviorAtom",
      `flags:flags32 (fAdditivePropertyUsed reserved1 fAttributeNamesPropertyUsed reserved:29),
      behaviorAdditive, behaviorAccumulate, behaviorTransform`,
    ],
    [
      0xf134,
      "TimeAnimateBehaviorAtom",
      `calcMode=1 <linear>, flags:flags32 (${BY_FROM_TO} fCalcModePropertyUsed
      fAnimationValuesPropertyUsed fValueTypePropertyUsed reserved:26), valueType=2 <colour>`,
    ],
    [
      0xf135,
      "TimeColorBehaviorAtom",
      `flags:flags32 (${BY_FROM_TO} fColorSpacePropertyUsed fDirectionPropertyUsed reserved:27),
      colorBy.model=0 <RGB>, red:i32, green:i32, blue:i32, colorFrom.model=1, hue:i32, saturation:i32, luminance:i32,
      colorTo.model=2, index:i32, unused1:i32, unused2:i32`,
    ],
    [
      0xf136,
      "TimeEffectBehaviorAtom",
      `flags:flags32 (fTransitionPropertyUsed fTypePropertyUsed fProgressPropertyUsed
      fRuntimeContextObsolete reserved:28), effectTransition`,
    ],
    [
      0xf137,
      "TimeMotionBehaviorAtom",
      `flags:flags32 (${BY_FROM_TO} fOriginPropertyUsed fPathPropertyUsed reserved1
      fEditRotationPropertyUsed fPointsTypesPropertyUsed reserved:24), ${POINTS}, behaviorOrigin`,
    ],
    [
      0xf138,
      "TimeRotationBehaviorAtom",
      `flags:flags32 (${BY_FROM_TO} fDirectionPropertyUsed reserved:28), fBy:f32, fFrom:f32, fTo:f32, rotationDirection`,
    ],
    [
      0xf139,
      "TimeScaleBehaviorAtom",
      `flags:flags32 (${BY_FROM_TO} fZoomContentsUsed reserved:28), ${POINTS}, fZoomContents:u8, unused:3`,
    ],
    [0xf13a, "TimeSetBehaviorAtom", "flags:flags32 (fToPropertyUsed fValueTypePropertyUsed reserved:30), valueType"],
    [
      0xf13b,
      "TimeCommandBehaviorAtom",
      "flags:flags32 (fTypePropertyUsed fCommandPropertyUsed reserved:30), commandBehaviorType",
    ],
    [
      0xf140,
      "TimeIterateDataAtom",
      `iterateInterval, iterateType, iterateDirection, iterateIntervalType, flags:flags32
      (fIterateDirectionPropertyUsed fIterateTypePropertyUsed fIterateIntervalPropertyUsed fIterateIntervalTypePropertyUsed
      reserved:28)`,
    ],
    [
      0xf141,
      "TimeSequenceDataAtom",
      `concurrency, nextAction, previousAction, reserved1, flags:flags32
      (fConcurrencyPropertyUsed fNextActionPropertyUsed fPreviousActionPropertyUsed reserved:29)`,
    ],
    [0xf142, "TimeVariant", "type:u8=0, boolValue:u8=1 <yes>"],
    [0xf142, "TimeVariant", "type:u8=1, intValue:i32"],
    [0xf142, "TimeVariant", "type:u8=2, floatValue:f32"],
    [0xf142, "TimeVariant", "type:u8=3, stringValue:utf16z10=fade"],
    [0xf143, "TimeAnimationValueAtom", "time:i32"],
  ]));

const TABS = "count:u16=1, rgTabStop.TabStop.position:i16, type:u16=3 <decimal>";
const RULER = `masks:flags32=0x1117 (fDefaultTabSize fCLevels fTabStops fLeftMargin1 fLeftMargin2 fLeftMargin3
  fLeftMargin4 fLeftMargin5 fIndent1 fIndent2 fIndent3 fIndent4 fIndent5 reserved:19), cLevels:i16, defaultTabSize:i16,
  tabs.${TABS}, indent1:i16, leftMargin2:i16, indent5:i16`;
const STYLES = "bold italic underline unused1 shadow fehint unused2 kumi unused3 emboss";
const PF9 =
  "pf9.masks:flags32=0x3800000, bulletBlipRef:i16, fBulletHasAutoNumber:u16, bulletAutoNumberScheme.scheme:u16, startNum:i16";
const CF9 = "cf9.masks:flags32=0x100000, flags:flags32 (pp10runid:4 unused:28)";
const CF10 = "cf10.masks:flags32=0x7000000, newEAFontRef:u16, csFontRef:u16, pp11ext";
const SI = "si.masks:flags32=2, lid:u16=0x409 <0x0409>";

describe("text", () =>
  testLayouts([
    [0x0f9e, "OutlineTextRefAtom", "index:i32"],
    [0x0f9f, "TextHeaderAtom", "textType=2 <notes>"],
    [0x0fa0, "TextCharsAtom", "textChars:utf16=Ebb"],
    [
      0x0fa1,
      "StyleTextPropAtom",
      `rgTextPFRun.TextPFRun.count=1, indentLevel:u16, pf.masks:flags32=0,
      rgTextCFRun.TextCFRun.count=1, cf.masks:flags32=0`,
    ],
    [0x0fa2, "MasterTextPropAtom", "rgMasterTextPropRun.MasterTextPropRun.count, indentLevel:u16"],
    [0x0fa3, "TextMasterStyleAtom", "cLevels:u16=1, levels.lstLvl1.pf.masks:flags32=0, cf.masks:flags32=0"],
    [
      0x0fa3,
      "TextMasterStyleAtom",
      "cLevels:u16=1, lstLvl1.level:u16, masks:flags32=0, masks:flags32=0",
      { instance: 5 },
    ],
    [
      0x0fa4,
      "TextCFExceptionAtom",
      `cf.masks:flags32=0xef0001 (${STYLES} fHasStyle:4 unused4:2 typeface size color position
      pp10ext oldEATypeface ansiTypeface symbolTypeface newEATypeface csTypeface pp11ext reserved:5), fontStyle:flags16
      (${STYLES} pp9rt:4 unused4:2), fontRef:u16, oldEAFontRef:u16, ansiFontRef:u16, symbolFontRef:u16,
      fontSize:i16=18 <18 pt>, color:flags32, position:i16`,
    ],
    [
      0x0fa5,
      "TextPFExceptionAtom",
      `reserved:u16, pf.masks:flags32=0x3fffff (hasBullet bulletHasFont bulletHasColor
      bulletHasSize bulletFont bulletColor bulletSize bulletChar leftMargin unused indent align lineSpacing spaceBefore
      spaceAfter defaultTabSize fontAlign charWrap wordWrap overflow tabStops textDirection reserved1 bulletBlip
      bulletScheme bulletHasScheme reserved:6), bulletFlags:flags16 (fHasBullet fBulletHasFont fBulletHasColor
      fBulletHasSize reserved:12), bulletChar:u16=42 <*>, bulletFontRef:u16, bulletSize:i16=-9 <9 pt>, bulletColor:flags32,
      textAlignment:u16=2 <right>, lineSpacing:i16=90 <90% of a line>, spaceBefore:i16=-16 <2 pt>, spaceAfter:i16,
      leftMargin:i16, indent:i16, defaultTabSize:i16, tabStops.${TABS}, fontAlign:u16=1 <top>, wrapFlags:flags16
      (charWrap wordWrap overflow reserved:13), textDirection:u16=1 <right to left>`,
    ],
    [0x0fa6, "TextRulerAtom", RULER],
    [0x0fa7, "TextBookmarkAtom", "begin:i32, end:i32, bookmarkID"],
    [0x0fa8, "TextBytesAtom", "textBytes:latin1=Ebb"],
    [
      0x0fa9,
      "TextSIExceptionAtom",
      `si.masks:flags32=0x267 (spell lang altLang unused1 unused2 fPp10ext fBidi unused3
      reserved1 smartTag reserved:22), spellInfo:flags16 (error clean grammar reserved:13), lid:u16, altLid:u16, bidi:u16,
      flags:flags32 (pp10runid:4 reserved3:27 grammarError), smartTags.count=1, rgSmartTagIndex.SmartTagIndex`,
    ],
    [0x0faa, "TextSpecialInfoAtom", `rgSIRun.TextSIRun.count, ${SI}`],
    [0x0fab, "DefaultRulerAtom", RULER],
    [0x0fac, "StyleTextProp9Atom", `rgStyleTextProp9.StyleTextProp9.${PF9}, ${CF9}, ${SI}`],
    [0x0fad, "TextMasterStyle9Atom", `cLevels:u16=1, lstLvl1.${PF9}, ${CF9}`, { instance: 5 }],
    [0x0faf, "OutlineTextPropsHeaderExAtom", "slideIdRef, txType=1 <body>"],
    [0x0fb0, "TextDefaults9Atom", `${CF9}, ${PF9}`],
    [0x0fb1, "StyleTextProp10Atom", `rgStyleTextProp10.${CF10}`],
    [0x0fb2, "TextMasterStyle10Atom", `cLevels:u16=1, lstLvl1.${CF10}`],
    [0x0fb4, "TextDefaults10Atom", CF10],
    [0x0fb6, "StyleTextProp11Atom", `rgStyleTextProp11.${SI}`],
    [
      0x0fb7,
      "FontEntityAtom",
      `lfFaceName:utf16z64=Arial, lfCharSet:u8, flags:flags8 (fEmbedSubsetted unused:7),
      fontType:flags8 (rasterFontType deviceFontType truetypeFontType fNoFontSubstitution reserved:4), lfPitchAndFamily:u8`,
    ],
    [0x0fb8, "FontEmbedDataBlob", "data:5"],
    [0x0fd2, "KinsokuAtom", "level", { inside: [0x0fc8] }],
    [
      0x0fd2,
      "Kinsoku9Atom",
      "flags:flags32 (korLevel:2 scLevel:2 tcLevel:2 jpnLevel:2 reserved:24)",
      { inside: [0x138b, 0x0fc8] },
    ],
    [0x0fd8, "SlideNumberMCAtom", "position:i32"],
    [0x0fdf, "MouseClickTextInteractiveInfoAtom", "begin:i32, end:i32"],
    [0x0fdf, "MouseOverTextInteractiveInfoAtom", "begin:i32, end:i32", { instance: 1 }],
    [0x0ff7, "DateTimeMCAtom", "position:i32, index:u8, unused:3"],
    [0x0ff8, "GenericDateMCAtom", "position:i32"],
    [0x0ff9, "HeaderMCAtom", "position:i32"],
    [0x0ffa, "FooterMCAtom", "position:i32"],
    [0x1015, "RTFDateTimeMCAtom", "position:i32, format:utf16z128=yyyy"],
    [0x32c8, "FontEmbedFlags10Atom", "flags:flags32 (fSubset fSubsetOptionConfirmed reserved:30)"],
  ]));

const STRINGS: [name: string, field: string, instance: number, parents: number[]][] = [
  ["TemplateNameAtom", "templateName", 2, [0x03ee, 0x03f0, 0x03f8, 0x0fc9]],
  ["SlideNameAtom", "slideName", 3, [0x03ee, 0x03f0, 0x03f8, 0x0fc9]],
  ["NamedShowNameAtom", "namedShowName", 0, [0x0411]],
  ["SoundNameAtom", "soundName", 0, [0x07e6]],
  ["SoundExtensionAtom", "soundExtension", 1, [0x07e6]],
  ["SoundIdAtom", "soundId", 2, [0x07e6]],
  ["SoundBuiltinIdAtom", "soundBuiltinId", 3, [0x07e6]],
  ["KinsokuLeadingAtom", "kinsokuLeading", 0, [0x0fc8]],
  ["KinsokuFollowingAtom", "kinsokuFollowing", 1, [0x0fc8]],
  ["MenuNameAtom", "menuName", 1, [0x0fcc, 0x0fce, 0x0fee]],
  ["ProgIDAtom", "progId", 2, [0x0fcc, 0x0fce, 0x0fee]],
  ["ClipboardNameAtom", "clipboardName", 3, [0x0fcc, 0x0fce, 0x0fee]],
  ["FriendlyNameAtom", "friendlyName", 0, [0x0fd7]],
  ["TargetAtom", "target", 1, [0x0fd7]],
  ["LocationAtom", "location", 3, [0x0fd7]],
  ["UserDateAtom", "userDate", 0, [0x0fd9]],
  ["HeaderAtom", "header", 1, [0x0fd9]],
  ["FooterAtom", "footer", 2, [0x0fd9]],
  ["ScreenTipAtom", "screenTip", 0, [0x0fe4]],
  ["MacroNameAtom", "macroName", 2, [0x0ff2]],
  ["UncOrLocalPathAtom", "path", 0, [0x1005, 0x100d, 0x1010]],
  ["TagNameAtom", "tagName", 0, [0x1389, 0x138a]],
  ["TagValueAtom", "tagValue", 1, [0x1389]],
  ["CopyrightAtom", "copyright", 1, [0x138b]],
  ["KeywordsAtom", "keywords", 2, [0x138b]],
  ["ModifyPasswordAtom", "modifyPassword", 3, [0x138b]],
  ["Comment10AuthorAtom", "commentAuthor", 0, [0x2ee0]],
  ["Comment10TextAtom", "commentText", 1, [0x2ee0]],
  ["Comment10AuthorInitialAtom", "commentAuthorInitials", 2, [0x2ee0]],
  ["AuthorNameAtom", "authorName", 0, [0x2ee4]],
  ["ServerIdAtom", "serverId", 0, [0x3714]],
  ["SlideLibUrlAtom", "slideLibUrl", 1, [0x3714]],
  ["CString", "string", 2, [0x0fd7, 0x07d0]],
];

describe("strings", () =>
  testLayouts(
    STRINGS.flatMap(([name, field, instance, parents]) =>
      parents.map((parent): Row => [RT.CString, name, `${field}:utf16=Ebb`, { instance, inside: [parent] }]),
    ),
  ));

test.each<[string, number, Surroundings]>([
  ["SlideViewInfoContainer", 0x03fa, {}],
  ["NotesViewInfoContainer", 0x03fa, { instance: 1 }],
  ["KinsokuContainer", 0x0fc8, {}],
  ["Kinsoku9Container", 0x0fc8, { inside: [0x138b] }],
  ["BookmarkEntityAtomContainer", 0x0fd0, {}],
  ["SlideHeadersFootersContainer", 0x0fd9, { instance: 3 }],
  ["NotesHeadersFootersContainer", 0x0fd9, { instance: 4 }],
  ["PerSlideHeadersFootersContainer", 0x0fd9, { inside: [0x03ee] }],
  ["SlideListWithTextContainer", 0x0ff0, {}],
  ["MasterListWithTextContainer", 0x0ff0, { instance: 1 }],
  ["NotesListWithTextContainer", 0x0ff0, { instance: 2 }],
  ["MouseClickInteractiveInfoContainer", 0x0ff2, {}],
  ["MouseOverInteractiveInfoContainer", 0x0ff2, { instance: 1 }],
  ["DocProgTagsContainer", 0x1388, { inside: [0x07d0] }],
  ["SlideProgTagsContainer", 0x1388, { inside: [0x03ee] }],
  ["ShapeProgTagsContainer", 0x1388, { inside: [0xf011] }],
  ["DocProgBinaryTagContainer", 0x138a, { inside: [0x07d0, 0x1388] }],
  ["SlideProgBinaryTagContainer", 0x138a, { inside: [0x03ee, 0x1388] }],
  ["ShapeProgBinaryTagContainer", 0x138a, { inside: [0xf011, 0x1388] }],
  ["TimePropertyList4TimeBehavior", 0xf13d, { inside: [0xf12a] }],
  ["TimePropertyList4TimeNodeContainer", 0xf13d, { inside: [0xf144] }],
])("a %s is named by its instance or its parents", async (name, id, surroundings) => {
  expect((await decode(container(id), surroundings)).name).toBe(name);
});

test.each([
  // 0x019DB1DED53E8000 ticks of 100 ns lie between 1601 and 1970.
  [0x019db1de, 0xd53e8000, { value: expect.stringMatching(/^1970-01-01T00:00:00/) }],
  [0, 0, { value: 0, meaning: "not set" }],
])("a SlideTime10Atom is a FILETIME with its high half, %i, first", async (high, low, expected) => {
  const decoded = await decode(atom(0x2eeb, 0, u32(high, low)));
  expect(field(decoded, "fileTime")).toMatchObject({ type: "filetime", ranges: [[16, 8]], ...expected });
});

test("a BlipEntityAtom holds a picture", async () => {
  const decoded = await decode(atom(0x07f9, 0, u8(6, 0), pngBlip()));
  expect(decoded.fields.map(({ name }) => name)).toEqual(["rh", "winBlipType", "unused", "OfficeArtBlipPNG"]);
  expect(field(decoded, "winBlipType").meaning).toBe("msoblipPNG");
});

test.each([
  ["PowerPoint", powerPointStructures()],
  ["OfficeArt", officeArtStructures()],
])("of the %s definitions that share an id, the last alone has no condition", (_, structures) => {
  const misplaced = structures.filter(
    (structure, index) => "when" in structure !== structures.slice(index + 1).some(({ id }) => id === structure.id),
  );
  expect(misplaced).toEqual([]);
  expect(structures.filter(({ id }) => id === undefined)).toEqual([]);
});
