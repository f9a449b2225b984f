import { u16 } from "../../support/bytes";
import { chartSheet } from "../chart-support";
import { Id } from "../ids";
import { rec, workbook } from "../support";
import { describeLayouts, inGlobals } from "./table";

describeLayouts(
  "the checksum of no XF records",
  inGlobals(),
  `
XFCRC: 0 XF records, checksum matches
  frtHeader:FrtHeader reserved:u16 cxfs:u16=0 crc:u32=0 (0x00000000)
  computedChecksum:computed=0 verdict:computed="matches"
`,
);

const PLACEMENT = `
  wXMode:u16=2 (an edge, as a fraction of the chart area) wYMode:u16=1 (a factor of the chart area)
  wWidthMode:u16=0 (automatic) wHeightMode:u16=0 x:f64 y:f64 dx:f64 dy:f64 reserved2:u16`;
const NOT_VERIFIED = 'verdict:computed="not verified"';

describeLayouts(
  "chart records with a checksum",
  (record) => ({ file: workbook(chartSheet([rec(Id.ShtProps, u16(0, 0)), record])) }),
  `
CrtLayout12: manual, checksum not verified
  frtHeader:FrtHeader dwCheckSum:u32 ${NOT_VERIFIED}
  flags:flags16{ unused autolayouttype:4=3 (right) reserved1:11 } ${PLACEMENT}
CrtLayout12A: manual, checksum matches
  frtHeader:FrtHeader dwCheckSum:u32=1 computedChecksum:computed=1 verdict:computed="matches"
  flags:flags16{ fLayoutTargetInner=1 reserved1:15 } xTL:i16=400 (10% of the chart area) yTL:i16 xBR:i16 yBR:i16
  ${PLACEMENT}
RichTextStream: 4 bytes of XML, checksum not verified
  frtHeader:FrtHeader dwCheckSum:u32 ${NOT_VERIFIED} cb:u32=4 rgb:text="<a/>" RichTextStreamChecksumData<>
TextPropsStream: 4 bytes of XML, checksum not verified
  frtHeader:FrtHeader dwChecksum:u32 ${NOT_VERIFIED} cb:u32=4 rgb:text="<b/>" TextPropsStreamChecksumData<>
ShapePropsStream: no XML, checksum not verified
  frtHeader:FrtHeader wObjContext:u16=0 unused:u16 dwChecksum:u32 computedChecksum:computed=0 ${NOT_VERIFIED} cb:u32=0
  ShapePropsStreamChecksumData<>
`,
);
