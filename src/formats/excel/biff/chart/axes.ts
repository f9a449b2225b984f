import { oneOf } from "../../../../core/decode";
import { asReadingOrder } from "../../shared/formatting";
import type { RecordDefinition } from "../definition";
import { Id } from "../ids";
import { icv, longRgb } from "../structures/colours";
import { line } from "../structures/summary";
import {
  asBackgroundMode,
  asChartFraction,
  asOrientation,
  asTextRotation,
  chartRecord,
  hasBiff8Fields,
} from "./common";

const asAxisType = oneOf(["category axis", "value axis", "series axis"]);
const asAxisGroup = oneOf(["primary", "secondary"]);
const asAxesUsed = oneOf({ 1: "a primary axis group", 2: "a primary and a secondary axis group" });
const asAxisLine = oneOf(["the axis line", "major gridlines", "minor gridlines", "walls or floor"]);
const asTickMark = oneOf(["none", "inside", "outside", "crossing"]);
const asLabelPlace = oneOf(["none", "low", "high", "next to the axis"]);
const asDateUnit = oneOf(["days", "months", "years"]);

export const axis = chartRecord(Id.Axis, "An axis.", (r) => {
  const wType = r.u16("wType", asAxisType);
  for (let n = 1; n <= 4; n++) r.u32(`reserved${n}`);
  r.summary(() => asAxisType(wType));
  return wType;
});

export const axisParent = chartRecord(Id.AxisParent, "An axis group, with the chart groups drawn on it.", (r) => {
  const iax = r.u16("iax", asAxisGroup);
  const plotArea = (): number[] => ["x", "y", "dx", "dy"].map((name) => r.i32(name, asChartFraction));
  r.struct("unused", plotArea, "Excel 2003 and earlier keep the inner plot area here.");
  r.summary(() => asAxisGroup(iax));
  return iax;
});

export const axisRecords: readonly RecordDefinition[] = [
  axis,
  axisParent,
  chartRecord(Id.AxesUsed, "How many axis groups follow.", (r) => {
    const cAxes = r.u16("cAxes", asAxesUsed);
    r.summary(() => asAxesUsed(cAxes));
  }),
  chartRecord(Id.AxisLine, "Says which part of the axis the LineFormat that follows is for.", (r) => {
    const id = r.u16("id", asAxisLine);
    r.summary(() => asAxisLine(id));
  }),
  chartRecord(Id.CatSerRange, "The scale of a category or series axis.", (r) => {
    const catCross = r.i16("catCross", "The category at which the value axis crosses, from 1.");
    const catLabel = r.i16("catLabel", "Categories from one label to the next.");
    r.i16("catMark", "Categories from one tick mark to the next.");
    const { fMaxCross, fReverse } = r.bits16("flags", {
      fBetween: [1, "The value axis crosses between categories."],
      fMaxCross: [1, "The value axis crosses at the last category."],
      fReverse: 1,
      reserved: 13,
    });
    r.summary(() =>
      line(`crossed at ${fMaxCross ? "the end" : catCross}`, `a label every ${catLabel}`, fReverse && "reversed"),
    );
  }),
  chartRecord(Id.AxcExt, "The scale of a date axis.", (r) => {
    r.u16("catMin", "The first date, in base units.");
    r.u16("catMax", "The last date, in base units.");
    r.u16("catMajor", "The step between major tick marks.");
    r.u16("duMajor", asDateUnit);
    r.u16("catMinor", "The step between minor tick marks.");
    r.u16("duMinor", asDateUnit);
    const duBase = r.u16("duBase", asDateUnit);
    r.u16("catCrossDate", "The date at which the value axis crosses.");
    const { fDateAxis, fAutoDate } = r.bits16("flags", {
      fAutoMin: 1,
      fAutoMax: 1,
      fAutoMajor: 1,
      fAutoMinor: 1,
      fDateAxis: 1,
      fAutoBase: 1,
      fAutoCross: 1,
      fAutoDate: [1, "The data decides whether this is a date axis."],
      reserved: 8,
    });
    r.summary(() => line(fDateAxis ? `dates in ${asDateUnit(duBase)}` : "text", fAutoDate && "chosen by the data"));
  }),
  chartRecord(Id.ValueRange, "The scale of a value axis. On a logarithmic one, the numbers are exponents.", (r) => {
    const [numMin, numMax] = [r.f64("numMin"), r.f64("numMax")];
    r.f64("numMajor", "The step between major tick marks.");
    r.f64("numMinor", "The step between minor tick marks.");
    r.f64("numCross", "The value at which the other axes cross.");
    const flags = r.bits16("flags", {
      fAutoMin: 1,
      fAutoMax: 1,
      fAutoMajor: 1,
      fAutoMinor: 1,
      fAutoCross: 1,
      fLog: 1,
      fReversed: 1,
      fMaxCross: [1, "The other axes cross at the maximum."],
      unused: 8,
    });
    const end = (automatic: number, value: number): string =>
      automatic ? "automatic" : `${flags.fLog ? "10^" : ""}${value}`;
    r.summary(() =>
      line(
        `${end(flags.fAutoMin, numMin)} to ${end(flags.fAutoMax, numMax)}`,
        flags.fLog && "logarithmic",
        flags.fReversed && "reversed",
      ),
    );
  }),
  chartRecord(Id.Tick, "The tick marks and the labels of an axis.", (r, record) => {
    const [major, minor] = [r.u8("tktMajor", asTickMark), r.u8("tktMinor", asTickMark)];
    const tlt = r.u8("tlt", "Where the labels are.", asLabelPlace);
    r.u8("wBkgMode", asBackgroundMode);
    longRgb(r, "rgb");
    for (let n = 1; n <= 4; n++) r.u32(`reserved${n}`);
    r.bits16("flags", {
      fAutoCo: [1, "The labels' colour is automatic."],
      fAutoMode: [1, "The labels' background is automatic."],
      rot: [3, asOrientation],
      fAutoRot: 1,
      unused: 8,
      iReadingOrder: [2, asReadingOrder],
    });
    if (hasBiff8Fields(r, record)) {
      r.u16("icv", icv(record));
      r.u16("trot", asTextRotation);
    }
    r.summary(() => `major ${asTickMark(major)}, minor ${asTickMark(minor)}, labels ${asLabelPlace(tlt)}`);
  }),
];
