import { lastAtOrBefore } from "../../../../core/bytes";
import { blockAround, type Block } from "../chart/blocks";
import { NO_LINE } from "../chart/formats";
import { Id } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import { fixed, sourceOf, type Assembly, type Part } from "./assembly";
import { fillStyleProperties } from "./fill-data";

/** wObjContext, in an axis and in a data format. */
const WALLS = 3;
const MARKERS = 1;
/** An axis and a chart group have four kinds of line each. */
const MAX_LINES = 4;

export function shapeContexts(record: BiffRecord): readonly string[] {
  const owner = blockAround(record).owner?.id;
  if (owner === Id.Axis) return ["the axis line", "major gridlines", "minor gridlines", "walls or floor"];
  if (owner === Id.ChartFormat) return ["drop lines", "high-low lines", "leader lines", "series lines"];
  return owner === Id.DataFormat ? ["the series or the data point", "its markers"] : ["the whole element"];
}

/** The LineFormat after the AxisLine or CrtLine that names a kind of line. */
function namedLine(block: Block, namer: number, kind: number): BiffRecord | undefined {
  for (let n = 0; n < MAX_LINES; n++) {
    const named = block.find(namer, n);
    if (named?.read((r) => r.u16("id")) === kind) {
      return block.find(Id.LineFormat, lastAtOrBefore(block.indexesOf(Id.LineFormat), named.index) + 1);
    }
  }
  return undefined;
}

function lineOf(block: Block, context: number): BiffRecord | undefined {
  const owner = block.owner?.id;
  if (owner === Id.Axis) return namedLine(block, Id.AxisLine, context);
  // CrtLine.id has leader lines and series lines the other way round.
  if (owner === Id.ChartFormat) return namedLine(block, Id.CrtLine, context < 2 ? context : 5 - context);
  return owner === Id.DataFormat && context === MARKERS ? undefined : block.find(Id.LineFormat);
}

function lineProperties(record: BiffRecord): Assembly {
  const line = sourceOf(record);
  return {
    name: "linePropertiesForChecksum",
    spec: "[MS-XLS] 2.5.173",
    parts: [
      line("icv", 8, "icv"),
      line("pattern", 8, "lns", (lns) => (lns === NO_LINE ? 0xff : lns)),
      line("thickness", 8, "we", (we) => we + 1),
      line("fAuto", 1, "fAuto"),
      fixed("unused", 7),
      line("color", 32, "rgb"),
    ],
  };
}

function fillParts(block: Block, context: number): (Part | Assembly)[] {
  const owner = block.owner?.id;
  if (owner === Id.ChartFormat || (owner === Id.Axis && context !== WALLS)) return [];
  const ofMarkers = owner === Id.DataFormat && context === MARKERS;
  const gelFrame = block.find(Id.GelFrame);
  if (gelFrame) return [fillStyleProperties(gelFrame)];
  const areaFormat = block.find(Id.AreaFormat);
  const area = sourceOf(areaFormat);
  const colours = ofMarkers ? sourceOf(block.find(Id.MarkerFormat)) : area;
  if (!areaFormat || colours("fAuto", 1, "fAuto").value) return [];
  const parts = [
    colours("foregroundColor", 32, "rgbFore"),
    colours("backgroundColor", 32, "rgbBack"),
    area("fls", 8, "fls"),
  ];
  return [{ name: "interiorColorPropertiesForChecksum", spec: "[MS-XLS] 2.5.166", parts }];
}

export function shapePropsData(record: BiffRecord, context: number): Assembly {
  const block = blockAround(record);
  const line = lineOf(block, context);
  return {
    name: "ShapePropsStreamChecksumData",
    spec: "[MS-XLS] 2.5.236",
    parts: [...(line ? [lineProperties(line)] : []), ...fillParts(block, context)],
  };
}
