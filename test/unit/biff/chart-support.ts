import { SubstreamType } from "../../../src/formats/excel/biff/workbook/record-index";
import { bytes, u16, u32, u8, zeros } from "../support/bytes";
import { Id } from "./ids";
import { rec, shortXlString, type Book } from "./support";

/** A record, and the block that gives its details. */
export const block = (owner: Uint8Array, ...records: Uint8Array[]) =>
  bytes(owner, rec(Id.Begin), ...records, rec(Id.End));

export const chartSheet = (records: Uint8Array[], more: Book = {}): Book => ({
  ...more,
  sheets: { Chart1: records },
  types: { Chart1: SubstreamType.chart },
});

export const series = (values = 3) => rec(Id.Series, u16(3, 1, values, values, 1, 0));
export const seriesText = (text: string) => rec(Id.SeriesText, u16(0), shortXlString(text));
export const frame = () => rec(Id.Frame, u16(0, 2));

/** Centred, transparent and black. */
export const text = (dlp = 0) => rec(Id.Text, u8(2, 2), u16(1), u32(0), zeros(16), u16(0, 8, dlp, 0));
