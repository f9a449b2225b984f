import { msoCrc32 } from "../../../../core/bytes";
import { oneOf, type Cursor } from "../../../../core/decode";
import { UTF8, counted } from "../../../../core/text";
import { record, type Decoder, type RecordDefinition } from "../definition";
import { Id } from "../ids";
import { frtHeader } from "../structures/frt";
import { line } from "../structures/summary";
import type { BiffRecord } from "../workbook/biff-record";
import { asChecksum, bytesOf, showAssembly, showVerdict, type Assembly } from "./assembly";
import { shapeContexts, shapePropsData } from "./shape-data";
import { DRAWING_MODES, richTextData, textPropsData } from "./text-data";

const LESS_THAN = 0x3c;

/**
 * A checksum that differs proves nothing, so it gets no finding: Excel departs from the specified structures, in ways
 * that are known only for common formatting, and Excel for Mac hashes lines differently again.
 */
const DOUBT = "Either other records were changed after the XML was written, or Excel hashes them otherwise than shown.";
const RICH_TEXT_DOUBT =
  "The computed checksum follows [MS-XLS] 2.5.214, but those that Excel writes do not, so a difference proves nothing.";

/** The checksum, and the XML that Excel uses only while the checksum still fits the older records. */
function checkedXml(r: Cursor, name: string, candidates: () => Assembly[], doubt: string): string | undefined {
  const stored = r.u32(name, asChecksum);
  const tried = (r.recording ? candidates() : []).map((assembly) => {
    const bytes = bytesOf(assembly);
    return { assembly, bytes, crc: bytes && msoCrc32(bytes) };
  });
  const best = tried.find(({ crc }) => crc === stored) ?? tried[0];
  const matches = best?.crc === stored;
  showVerdict(r, best?.crc, matches ? "matches" : "not verified", matches ? undefined : doubt);
  const cb = r.u32("cb");
  if (cb > 0 && r.peek(1)[0] === LESS_THAN) r.text("rgb", cb, UTF8, "DrawingML.");
  else r.unknown(cb, "rgb");
  if (!best) return undefined;
  showAssembly(r, best.assembly, best.bytes);
  return line(cb ? `${counted(cb, "byte")} of XML` : "no XML", `checksum ${matches ? "matches" : "not verified"}`);
}

const stream = (id: number, description: string, decode: Decoder<string | undefined>): RecordDefinition =>
  record(
    id,
    (r: Cursor, own: BiffRecord) => {
      frtHeader(r);
      const summary = decode(r, own);
      r.summary(() => summary);
    },
    { description, continuedBy: [Id.ContinueFrt12, Id.Continue] },
  );

export const streamRecords: readonly RecordDefinition[] = [
  stream(Id.RichTextStream, "The rich text of a label, as Excel 2007 and later know it.", (r, own) =>
    checkedXml(r, "dwCheckSum", () => DRAWING_MODES.map((mode) => richTextData(own, mode)), RICH_TEXT_DOUBT),
  ),
  stream(Id.TextPropsStream, "The look of chart text, as Excel 2007 and later know it.", (r, own) =>
    checkedXml(r, "dwChecksum", () => DRAWING_MODES.map((mode) => textPropsData(own, mode)), DOUBT),
  ),
  stream(Id.ShapePropsStream, "The line and fill of a chart element, as Excel 2007 and later know them.", (r, own) => {
    const context = r.u16("wObjContext", (value) => oneOf(shapeContexts(own))(value));
    r.u16("unused");
    return checkedXml(r, "dwChecksum", () => [shapePropsData(own, context)], DOUBT);
  }),
];
