import type { Names } from "../../core/decode";
import { once } from "../../core/util";
import { prefixed, words } from "./values";

/** What a property's `op` is, or, from "text" on, what its complex data is. */
export type Kind =
  | ("number" | "signed" | "emu" | "fixed" | "colour" | "picture")
  | ("text" | "bytes" | "hyperlink" | "points" | "rects" | "segments" | "shades" | "guides" | "handles")
  | ("numbers" | "relations");

export interface Property {
  readonly name: string;
  /** A kind, the names of an enumeration's values, or the names of a Boolean group's bits from the lowest up. */
  readonly type: Kind | { readonly values: Names } | { readonly bits: readonly string[] };
}

/** [MS-ODRAW] 2.4 */
const enumerations = (): Readonly<Record<string, Names>> => ({
  wrap: prefixed("msowrap", "Square ByPoints None TopBottom Through"),
  anchor: prefixed(
    "msoanchor",
    "Top Middle Bottom TopCentered MiddleCentered BottomCentered TopBaseline BottomBaseline TopCenteredBaseline BottomCenteredBaseline",
  ),
  txfl: prefixed("msotxfl", "HorzN TtoBA BtoT TtoBN HorzA VertN"),
  cdir: prefixed("msocdir", "0 90 180 270"),
  txdir: prefixed("msotxdir", "LTR RTL Context"),
  alignText: prefixed("msoalignText", "Stretch Center Left Right LetterJust WordJust"),
  path: prefixed("msoshape", "Lines LinesClosed Curves CurvesClosed Complex"),
  cxk: prefixed("msocxk", "None Segments Custom Rect"),
  fill: prefixed(
    "msofill",
    "Solid Pattern Texture Picture Shade ShadeCenter ShadeShape ShadeScale ShadeTitle Background",
  ),
  lineType: prefixed("msoline", "SolidType Pattern Texture Picture"),
  lineStyle: prefixed("msoline", "Simple Double ThickThin ThinThick Triple"),
  dashing: prefixed(
    "msoline",
    "Solid DashSys DotSys DashDotSys DashDotDotSys DotGEL DashGEL LongDashGEL DashDotGEL LongDashDotGEL LongDashDotDotGEL",
  ),
  end: prefixed(
    "msoline",
    "NoEnd ArrowEnd ArrowStealthEnd ArrowDiamondEnd ArrowOvalEnd ArrowOpenEnd ArrowChevronEnd ArrowDoubleChevronEnd",
  ),
  endWidth: prefixed("msoline", "NarrowArrow MediumWidthArrow WideArrow"),
  endLength: prefixed("msoline", "ShortArrow MediumLenArrow LongArrow"),
  join: prefixed("msolineJoin", "Bevel Miter Round"),
  cap: prefixed("msolineEndCap", "Round Square Flat"),
  shadow: prefixed("msoshadow", "Offset Double Rich Shape Drawing EmbossOrEngrave"),
  xform: prefixed("msoxform", "Absolute Shape Drawing"),
  render: ["msoFullRender", "msoWireframe", "msoBoundingCube"],
  cxstyle: prefixed("msocxstyle", "Straight Bent Curved None"),
  bw: prefixed(
    "msobw",
    "Color Automatic GrayScale LightGrayScale InverseGray GrayOutline BlackTextLine HighContrast Black White DontShow",
  ),
  posh: prefixed("msoph", "Abs Left Center Right Inside Outside"),
  posv: prefixed("msopv", "Abs Top Center Bottom Inside Outside"),
});

/** The properties of a line, which recur for each of a shape's four sides under another prefix. */
const line = (line: string): string => `
  ${line}Color:colour ${line}Opacity:fixed ${line}BackColor:colour ${line}CrMod:colour ${line}Type:lineType
  ${line}FillBlip:picture ${line}FillBlipName:text ${line}FillBlipFlags ${line}FillWidth:signed ${line}FillHeight:signed
  ${line}FillDztype ${line}Width:emu ${line}MiterLimit:fixed ${line}Style:lineStyle ${line}Dashing:dashing
  ${line}DashStyle:numbers ${line}StartArrowhead:end ${line}EndArrowhead:end ${line}StartArrowWidth:endWidth
  ${line}StartArrowLength:endLength ${line}EndArrowWidth:endWidth ${line}EndArrowLength:endLength ${line}JoinStyle:join
  ${line}EndCapStyle:cap - ${line}ColorExt:colour * ${line}ColorExtMod * ${line}BackColorExt:colour *
  ${line}BackColorExtMod * *:text *:text`;

const sideBits = (side: string): readonly [string, string] => [
  `${side} Line Style`,
  `f${side}NoLineDrawDash fLine${side}FillShape f${side}HitTestLine f${side}Line - f${side}InsetPenOK f${side}InsetPen`,
];

/** [MS-ODRAW] 2.3: runs of consecutive ids, as name:type. "-" is an id with no name, and "*" a reserved one. */
const runs = (): Readonly<Record<number, string>> => ({
  0x000: "left:signed top:signed right:signed bottom:signed rotation:fixed gvPage",
  0x080: `lTxid:signed dxTextLeft:emu dyTextTop:emu dxTextRight:emu dyTextBottom:emu WrapText:wrap unused134
    anchorText:anchor txflTextFlow:txfl cdirFont:cdir hspNext txdir:txdir unused140 unused141`,
  0x0c0: "gtextUNICODE:text - gtextAlign:alignText gtextSize:fixed gtextSpacing:fixed gtextFont:text gtextCSSFont:text",
  0x100: `cropFromTop:fixed cropFromBottom:fixed cropFromLeft:fixed cropFromRight:fixed pib:picture pibName:text
    pibFlags pictureTransparent:colour pictureContrast:signed pictureBrightness:signed - pictureId
    pictureDblCrMod:colour pictureFillCrMod:colour pictureLineCrMod:colour pibPrint:picture pibPrintName:text
    pibPrintFlags movie:bytes - - pictureTransparentExt:colour * pictureTransparentExtMod * *:text
    pictureRecolor:colour pictureRecolorExt:colour * pictureRecolorExtMod * *:text`,
  0x140: `geoLeft:signed geoTop:signed geoRight:signed geoBottom:signed shapePath:path pVertices:points
    pSegmentInfo:segments adjustValue:signed adjust2Value:signed adjust3Value:signed adjust4Value:signed
    adjust5Value:signed adjust6Value:signed adjust7Value:signed adjust8Value:signed - - pConnectionSites:points
    pConnectionSitesDir:numbers xLimo:signed yLimo:signed pAdjustHandles:handles pGuides:guides pInscribe:rects cxk:cxk`,
  0x180: `fillType:fill fillColor:colour fillOpacity:fixed fillBackColor:colour fillBackOpacity:fixed fillCrMod:colour
    fillBlip:picture fillBlipName:text fillBlipFlags fillWidth:signed fillHeight:signed fillAngle:fixed fillFocus:signed
    fillToLeft:fixed fillToTop:fixed fillToRight:fixed fillToBottom:fixed fillRectLeft:emu fillRectTop:emu
    fillRectRight:emu fillRectBottom:emu fillDztype fillShadePreset:signed fillShadeColors:shades fillOriginX:fixed
    fillOriginY:fixed fillShapeOriginX:fixed fillShapeOriginY:fixed fillShadeType - fillColorExt:colour *
    fillColorExtMod *:text fillBackColorExt:colour * fillBackColorExtMod *:text * *`,
  0x1c0: line("line"),
  0x200: `shadowType:shadow shadowColor:colour shadowHighlight:colour shadowCrMod:colour shadowOpacity:fixed
    shadowOffsetX:emu shadowOffsetY:emu shadowSecondOffsetX:emu shadowSecondOffsetY:emu shadowScaleXToX:fixed
    shadowScaleYToX:fixed shadowScaleXToY:fixed shadowScaleYToY:fixed shadowPerspectiveX:signed
    shadowPerspectiveY:signed shadowWeight shadowOriginX:fixed shadowOriginY:fixed shadowColorExt:colour *
    shadowColorExtMod *:text shadowHighlightExt:colour * shadowHighlightExtMod *:text * * shadowSoftness:emu`,
  0x240: `perspectiveType:xform perspectiveOffsetX:signed perspectiveOffsetY:signed perspectiveScaleXToX:fixed
    perspectiveScaleYToX:fixed perspectiveScaleXToY:fixed perspectiveScaleYToY:fixed perspectivePerspectiveX:signed
    perspectivePerspectiveY:signed perspectiveWeight perspectiveOriginX:fixed perspectiveOriginY:fixed`,
  0x280: `c3DSpecularAmt:fixed c3DDiffuseAmt:fixed c3DShininess c3DEdgeThickness:emu c3DExtrudeForward:emu
    c3DExtrudeBackward:emu * c3DExtrusionColor:colour c3DCrMod:colour c3DExtrusionColorExt:colour *
    c3DExtrusionColorExtMod *:text *`,
  0x2c0: `c3DYRotationAngle:fixed c3DXRotationAngle:fixed c3DRotationAxisX:signed c3DRotationAxisY:signed
    c3DRotationAxisZ:signed c3DRotationAngle:fixed c3DRotationCenterX:signed c3DRotationCenterY:signed
    c3DRotationCenterZ:signed c3DRenderMode:render c3DTolerance:fixed c3DXViewpoint:emu c3DYViewpoint:emu
    c3DZViewpoint:emu c3DOriginX:fixed c3DOriginY:fixed c3DSkewAngle:fixed c3DSkewAmount:signed
    c3DAmbientIntensity:fixed c3DKeyX:signed c3DKeyY:signed c3DKeyZ:signed c3DKeyIntensity:fixed c3DFillX:signed
    c3DFillY:signed c3DFillZ:signed c3DFillIntensity:fixed`,
  0x301: `hspMaster - cxstyle:cxstyle bWMode:bw bWModePureBW:bw bWModeBW:bw idDiscussAnchor:signed - dgmLayout
    dgmNodeKind dgmLayoutMRU equationXML:bytes`,
  0x340: "unused832 dxyCalloutGap:emu spcoa spcod dxyCalloutDropSpecified:emu dxyCalloutLengthSpecified:emu",
  0x380: `wzName:text wzDescription:text pihlShape:hyperlink pWrapPolygonVertices:points dxWrapDistLeft:emu
    dyWrapDistTop:emu dxWrapDistRight:emu dyWrapDistBottom:emu lidRegroup - unused906 - - wzTooltip:text wzScript:text
    posh:posh posrelh posv:posv posrelv pctHR alignHR dxHeightHR:signed dxWidthHR:signed wzScriptExtAttr:text scriptLang
    - wzScriptLangAttr:text borderTopColor:colour borderLeftColor:colour borderBottomColor:colour
    borderRightColor:colour tableProperties tableRowProperties:numbers - - - - wzWebBot:text - - - metroBlob:bytes dhgt`,
  0x3c0: "relLeft:signed relTop:signed relRight:signed relBottom:signed relRotation:fixed gvRelPage",
  0x402: `wzLineId:text wzFillId:text wzPictureId:text wzPathId:text wzShadowId:text wzPerspectiveId:text wzGtextId:text
    wzFormulaeId:text wzHandlesId:text wzCalloutId:text wzLockId:text wzTextId:text wzThreeDId:text`,
  0x500: `dgmt dgmStyle - - pRelationTbl:relations dgmScaleX:fixed dgmScaleY:fixed dgmDefaultFontSize:signed
    dgmConstrainBounds:numbers dgmBaseTextScale:fixed`,
  0x540: line("lineLeft"),
  0x580: line("lineTop"),
  0x5c0: line("lineRight"),
  0x600: line("lineBottom"),
  0x680: "webComponentWzHtml:text webComponentWzName:text webComponentWzUrl:text",
  0x700: "pInkData:bytes",
  0x781: `wzSigSetupId:text wzSigSetupProvId:text wzSigSetupSuggSigner:text wzSigSetupSuggSigner2:text
    wzSigSetupSuggSignerEmail:text wzSigSetupSignInst:text wzSigSetupAddlXml:text wzSigSetupProvUrl:text`,
  0x7c0: "pctHoriz:signed pctVert:signed pctHorizPos:signed pctVertPos:signed sizerelh sizerelv",
});

/** The last id of each property set holds its Boolean properties. */
const booleans = (): Readonly<Record<number, readonly [set: string, bits: string]>> => ({
  0x07f: [
    "Protection",
    `fLockAgainstGrouping fLockAdjustHandles fLockText fLockVertices fLockCropping fLockAgainstSelect fLockPosition
    fLockAspectRatio fLockRotation fLockAgainstUngrouping`,
  ],
  0x0bf: ["Text", "- fFitShapeToText - fAutoTextMargin fSelectText"],
  0x0ff: [
    "Geometry Text",
    `gtextFStrikethrough gtextFSmallcaps gtextFShadow gtextFUnderline gtextFItalic gtextFBold gtextFDxMeasure
    gtextFNormalize gtextFBestFit gtextFShrinkFit gtextFStretch gtextFTight gtextFKern gtextFVertical fGtext
    gtextFReverseRows`,
  ],
  0x13f: [
    "Blip",
    "fPictureActive fPictureBiLevel fPictureGray fNoHitTestPicture fLooping fRewind fPicturePreserveGrays",
  ],
  0x17f: ["Geometry", "fFillOK fFillShadeShapeOK fGtextOK fLineOK f3DOK fShadowOK"],
  0x1bf: [
    "Fill Style",
    "fNoFillHitTest fillUseRect fillShape fHitTestFill fFilled fUseShapeAnchor fRecolorFillAsPicture",
  ],
  0x1ff: [
    "Line Style",
    "fNoLineDrawDash fLineFillShape fHitTestLine fLine fArrowheadsOK fInsetPenOK fInsetPen - - fLineOpaqueBackColor",
  ],
  0x23f: ["Shadow Style", "fshadowObscured fShadow"],
  0x27f: ["Perspective Style", "fPerspective"],
  0x2bf: ["3D-Object", "fc3DLightFace fc3DUseExtrusionColor fc3DMetallic f3D"],
  0x2ff: ["3D-Style", "fc3DFillHarsh fc3DKeyHarsh fc3DParallel fc3DRotationCenterAuto fc3DConstrainRotation"],
  0x33f: [
    "Shape",
    `fBackground - fInitiator fLockShapeType fPreferRelativeResize fOleIcon fFlipVOverride fFlipHOverride fPolicyBarcode
    fPolicyLabel`,
  ],
  0x37f: [
    "Callout",
    "fCalloutLengthSpecified fCalloutDropAuto fCalloutMinusY fCalloutMinusX fCalloutTextBorder fCalloutAccentBar fCallout",
  ],
  0x3bf: [
    "Group Shape",
    `fPrint fHidden fOneD fIsButton fOnDblClickNotify fBehindDocument fEditedWrap fScriptAnchor fReallyHidden
    fAllowOverlap fUserDrawn fHorizRule fNoshadeHR fStandardHR fIsBullet fLayoutInCell`,
  ],
  0x53f: ["Diagram", "fPseudoInline fDoLayout fReverse fDoFormat"],
  0x57f: sideBits("Left"),
  0x5bf: sideBits("Top"),
  0x5ff: sideBits("Right"),
  0x63f: sideBits("Bottom"),
  0x6bf: ["Web Component", "fIsWebComponent"],
  0x73f: ["Ink", "fRenderInk fRenderShape fHitTestInk fInkAnnotation"],
  0x7bf: ["Signature Line", "fIsSignatureLine fSigSetupSignInstSet fSigSetupAllowComments fSigSetupShowSignDate"],
});

/** The shape properties, by opid. */
export const properties = once((): ReadonlyMap<number, Property> => {
  const table = new Map<number, Property>();
  const named = enumerations();
  for (const [first, run] of Object.entries(runs())) {
    words(run).forEach((entry, index) => {
      const id = Number(first) + index;
      const [name = "", kind = "number"] = entry.split(":");
      const values = named[kind];
      const type = values ? { values } : (kind as Kind);
      if (name !== "-") table.set(id, { name: name === "*" ? `reserved${id}` : name, type });
    });
  }
  for (const [id, [set, bits]] of Object.entries(booleans())) {
    table.set(Number(id), { name: `${set} Boolean Properties`, type: { bits: words(bits) } });
  }
  return table;
});
