import { hex } from "../../core/bytes";
import { once } from "../../core/util";
import { words } from "./values";

/** [MS-ODRAW] 2.4.24 MSOSPT, from 0 on, without the prefix. */
const NAMES = `
NotPrimitive Rectangle RoundRectangle Ellipse Diamond IsocelesTriangle RightTriangle Parallelogram Trapezoid Hexagon
Octagon Plus Star Arrow ThickArrow HomePlate Cube Balloon Seal Arc Line Plaque Can Donut TextSimple TextOctagon
TextHexagon TextCurve TextWave TextRing TextOnCurve TextOnRing StraightConnector1 BentConnector2 BentConnector3
BentConnector4 BentConnector5 CurvedConnector2 CurvedConnector3 CurvedConnector4 CurvedConnector5 Callout1 Callout2
Callout3 AccentCallout1 AccentCallout2 AccentCallout3 BorderCallout1 BorderCallout2 BorderCallout3
AccentBorderCallout1 AccentBorderCallout2 AccentBorderCallout3 Ribbon Ribbon2 Chevron Pentagon NoSmoking Seal8 Seal16
Seal32 WedgeRectCallout WedgeRRectCallout WedgeEllipseCallout Wave FoldedCorner LeftArrow DownArrow UpArrow
LeftRightArrow UpDownArrow IrregularSeal1 IrregularSeal2 LightningBolt Heart PictureFrame QuadArrow LeftArrowCallout
RightArrowCallout UpArrowCallout DownArrowCallout LeftRightArrowCallout UpDownArrowCallout QuadArrowCallout Bevel
LeftBracket RightBracket LeftBrace RightBrace LeftUpArrow BentUpArrow BentArrow Seal24 StripedRightArrow
NotchedRightArrow BlockArc SmileyFace VerticalScroll HorizontalScroll CircularArrow NotchedCircularArrow UturnArrow
CurvedRightArrow CurvedLeftArrow CurvedUpArrow CurvedDownArrow CloudCallout EllipseRibbon EllipseRibbon2
FlowChartProcess FlowChartDecision FlowChartInputOutput FlowChartPredefinedProcess FlowChartInternalStorage
FlowChartDocument FlowChartMultidocument FlowChartTerminator FlowChartPreparation FlowChartManualInput
FlowChartManualOperation FlowChartConnector FlowChartPunchedCard FlowChartPunchedTape FlowChartSummingJunction
FlowChartOr FlowChartCollate FlowChartSort FlowChartExtract FlowChartMerge FlowChartOfflineStorage
FlowChartOnlineStorage FlowChartMagneticTape FlowChartMagneticDisk FlowChartMagneticDrum FlowChartDisplay
FlowChartDelay TextPlainText TextStop TextTriangle TextTriangleInverted TextChevron TextChevronInverted TextRingInside
TextRingOutside TextArchUpCurve TextArchDownCurve TextCircleCurve TextButtonCurve TextArchUpPour TextArchDownPour
TextCirclePour TextButtonPour TextCurveUp TextCurveDown TextCascadeUp TextCascadeDown TextWave1 TextWave2 TextWave3
TextWave4 TextInflate TextDeflate TextInflateBottom TextDeflateBottom TextInflateTop TextDeflateTop TextDeflateInflate
TextDeflateInflateDeflate TextFadeRight TextFadeLeft TextFadeUp TextFadeDown TextSlantUp TextSlantDown TextCanUp
TextCanDown FlowChartAlternateProcess FlowChartOffpageConnector Callout90 AccentCallout90 BorderCallout90
AccentBorderCallout90 LeftRightUpArrow Sun Moon BracketPair BracePair Seal4 DoubleWave ActionButtonBlank
ActionButtonHome ActionButtonHelp ActionButtonInformation ActionButtonForwardNext ActionButtonBackPrevious
ActionButtonEnd ActionButtonBeginning ActionButtonReturn ActionButtonDocument ActionButtonSound ActionButtonMovie
HostControl TextBox`;

const names = once(() => words(NAMES));

export function shapeType(value: number): string {
  const name = value === 0xfff ? "Nil" : names()[value];
  return name ? `msospt${name}` : `unknown shape type ${hex(value)}`;
}
