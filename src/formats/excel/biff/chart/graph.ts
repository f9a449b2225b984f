import { oneOf, unit, type Cursor } from "../../../../core/decode";
import { record, type Decoder, type RecordDefinition } from "../definition";
import { OldId } from "../old-ids";
import { formatIndex } from "../structures/indexes";
import { shortString } from "../structures/strings";
import { FROM_BIFF5 } from "../version";
import { inGraph } from "./common";

/** The records that only Microsoft Graph objects have, [MS-OGRAPH]. */

const graphRecord = (id: number, name: string, description: string, decode: Decoder): RecordDefinition =>
  record(id, decode, { name, description, versions: FROM_BIFF5 });

const asSeriesIn = oneOf(["series in columns", "series in rows"]);

const transitions =
  (name: string): Decoder =>
  (r) =>
    r.table(name, "rest", (r, at) => r.u16(`[${at}]`, () => (at % 2 ? "first excluded" : "first included")), 2);

function words(r: Cursor, ...names: string[]): void {
  for (const name of names) r.u16(name);
}

/** The data sheet reuses the ids of BIFF2, which mean nothing in any other BIFF5 or BIFF8 stream. */
const dataSheetRecord = (id: number, decode: Decoder): RecordDefinition =>
  record(id, (r, own) => (inGraph(own) && own.size > 0 ? decode(r, own) : r.unknown()), { versions: FROM_BIFF5 });

const dataCell = (id: number, value: Decoder<string | number>): RecordDefinition =>
  dataSheetRecord(id, (r, own) => {
    const [rw, col] = [r.u16("rw"), r.u16("col")];
    r.u8("reserved");
    r.u16("ifmt", formatIndex(own));
    r.summary(`row ${rw}, column ${col}: ${value(r, own)}`);
  });

export const graphRecords: readonly RecordDefinition[] = [
  dataCell(OldId.Blank_2, () => "blank"),
  dataCell(OldId.Number_2, (r) => r.f64("num")),
  dataCell(OldId.Label_2, (r, own) => shortString(r, own, "stText")),
  dataSheetRecord(OldId.Dimensions_2, (r) => words(r, "reserved1", "rwMac", "reserved2", "colMac", "reserved3")),
  dataSheetRecord(OldId.ColWidth, (r) => words(r, "colFirst", "colLast", "dxCol")),
  dataSheetRecord(OldId.Window2_2, (r) => {
    for (let n = 1; n <= 5; n++) r.u8(`reserved${n}`);
    words(r, "rowFirst", "colFirst");
    r.u8("reserved6");
    words(r, "reserved7", "reserved8");
  }),
  graphRecord(0x02ac, "ChartColors", "The number of colours in the palette.", (r) => r.i16("icvMac")),
  graphRecord(0x1052, "BOFDatasheet", "Starts the data sheet.", (r) => words(r, "unused1", "unused2")),
  graphRecord(0x1053, "ExcludeRows", "Which rows of the data sheet are plotted.", transitions("rows")),
  graphRecord(0x1054, "ExcludeColumns", "Which columns of the data sheet are plotted.", transitions("columns")),
  graphRecord(0x1055, "Orient", "How the data sheet is read.", (r) => {
    const fSeriesInRows = r.u8("fSeriesInRows", asSeriesIn);
    r.u16("rowSeriesX", "The row that holds the horizontal values.");
    r.u16("colSeriesX", "The column that holds the horizontal values.");
    r.u8("reserved");
    r.summary(() => asSeriesIn(fSeriesInRows));
  }),
  graphRecord(0x1057, "WinDoc", "Which window is selected.", (r) =>
    r.u8("fChartSelected", oneOf(["the data sheet", "the chart"])),
  ),
  graphRecord(0x1058, "MaxStatus", "Not used.", (r) => [r.u8("unused1"), r.u8("unused2")]),
  graphRecord(0x1059, "MainWindow", "The place of the application's window.", (r) => {
    for (const name of ["wLeft", "wTop", "wWidth", "wHeight"]) r.i16(name, unit("twips"));
  }),
  graphRecord(0x105e, "LinkedSelection", "Where linked data goes in the data sheet.", (r) =>
    words(r, "rwFirst", "rwLast", "colFirst", "colLast"),
  ),
];
