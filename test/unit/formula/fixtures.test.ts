// What was put into each workbook of test/fixtures/excel.
import { expect, test } from "vitest";
import { field, fixture, inspect, structuresOf } from "../support/inspect";

async function open(file: string, path: string) {
  const records = await structuresOf(await inspect(fixture(`excel/${file}`)), path);
  const named = (pattern: RegExp) => records.filter(({ name }) => pattern.test(name));
  return {
    named,
    summaries: (pattern: RegExp) => named(pattern).map(({ summary }) => summary),
    values: (pattern: RegExp, name: string) => named(pattern).map((record) => field(record, name).value),
  };
}

const TREES = [
  ...['A1 "Tree"', 'B1 "Count"', 'C1 "Mass"', 'D1 "Ripe"'],
  ...['A2 "Apple"', "B2 12", "C2 1.25", "D2 TRUE"],
  ...['A3 "Pear"', "B3 -3", expect.stringMatching(/^C3 3\.14159265358979/), "D3 FALSE"],
  ...['A4 "Unknown"', "B4 #N/A", expect.stringMatching(/^C4 45200/)],
];

test.each([2, 3, 4, 5])("the cells of BIFF%d", async (version) => {
  const { summaries } = await open(`orchard-biff${version}.xls`, version === 5 ? "Book" : "");
  expect(summaries(/^BOF$/).at(-1)).toBe(`BIFF${version} worksheet`);
  expect(summaries(/^(Label|Integer|Number|BoolErr)$/)).toEqual(TREES);
});

test("the sheets, names, cells and comment of an .xlsb", async () => {
  const book = await open("orchard.xlsb", "xl/workbook.bin");
  expect(book.values(/^BrtBundleSh$/, "strName")).toEqual(["Trees", "Notes", "Old stock"]);
  expect(book.values(/^BrtBundleSh$/, "hsState")).toEqual([0, 0, 1]);
  expect(book.summaries(/^BrtName$/).slice(0, 2)).toEqual(["Counts =Trees!$B$2:Trees!$B$3", "Notes!First =Notes!$A$1"]);

  const { summaries, values } = await open("orchard.xlsb", "xl/worksheets/sheet1.bin");
  expect(summaries(/^Brt(Cell(Isst|Rk)|Short)/)).toEqual([...TREES, 'A6 "りんご"', "D6 9", 'A7 "Map"', 'B7 "Notes"']);
  expect(values(/^BrtMergeCell$/, "rfx")).toEqual(["A6:B6"]);
  expect(summaries(/^BrtHLink$/)).toEqual(["A7 https://example.com/orchard#north", "B7 #Notes!A1"]);
  expect(values(/^BrtColInfo$/, "coldx")).toEqual([20 * 256, 8.5 * 256, 10 * 256]);
  expect(values(/^BrtColInfo$/, "fHidden")).toEqual([false, false, true]);

  const comments = await open("orchard.xlsb", "xl/comments1.bin");
  expect(comments.summaries(/^Brt(CommentAuthor|BeginComment|CommentText)$/)).toEqual([
    "Grower",
    "A2",
    "Pick in October.",
  ]);
});

test("the formulas of Excel 95", async () => {
  const { summaries } = await open("formulas-biff7.xls", "Book");
  expect(summaries(/^(Label|Note)$/)).toEqual(['A1 "Apple"', `A2 "Poire d'été"`, "A1 Pick in October."]);
  expect(summaries(/^Lbl$/)).toContain("Counts =Trees!$B$1:$B$2");
  expect(summaries(/^Formula$/)).toEqual([
    "A1 =SUM(Counts) → 15",
    "A2 =Trees!B1*1.5+$A$1 → 33",
    'A3 =IF(A1>10,"many","few") → "many"',
    "A4 =A1>A2 → FALSE",
    "A5 =1/0 → #DIV/0!",
    "A6 =SUM({1,2;3,4}) → 10",
    "A7 {=A1:A2*2} → 30",
    "A8 {=A1:A2*2} → 66",
  ]);
});

test("the kinds, titles and series of charts", async () => {
  const { named, summaries, values } = await open("charts.xls", "Workbook");
  const kinds = named(/^(Bar|Line|Pie|Area|Scatter|Radar)$/).map(({ name }) => name);
  expect(kinds).toEqual(["Bar", "Bar", "Line", "Pie", "Area", "Scatter", "Radar", "Line"]);
  expect(values(/^SeriesText$/, "stText").join()).toBe("Columns,Bars in depth,Line,Pie,Area,Scatter,Radar,Stock");
  expect(summaries(/^Bar$/)).toEqual(["columns, stacked", "bars, not stacked"]);
  expect(summaries(/^BRAI$/).slice(0, 3)).toEqual([
    "name: =Harvest!$B$1",
    "values: =Harvest!$B$2:$B$4",
    "categories: =Harvest!$A$2:$A$4",
  ]);
  expect(summaries(/^(SerAuxTrend|CrtLine)$/)).toEqual(["linear", "high-low lines"]);
  expect(values(/^SerAuxErrBar$/, "numValue")).toEqual([2, 2]);
});

test("the fields and the cache of PivotTables", async () => {
  const { named, summaries, values } = await open("pivot.xls", "Workbook");
  expect(values(/^SxView$/, "stTable")).toEqual(["ByFruit", "BySize"]);
  expect(summaries(/^Sxvd$/).slice(0, 5)).toEqual([
    "Fruit, row",
    "Field, column",
    "Grade, page",
    "Picked",
    "Crates, data",
  ]);
  expect(named(/^SXDI$/).map((record) => field(record, "isxvdData").meaning)).toEqual(["Crates", "Picked", "Fruit"]);
  expect(values(/^SXDI$/, "iiftab")).toEqual([0, 3, 1]);

  const cache = await open("pivot.xls", "_SX_DB_CUR/0002");
  expect(cache.summaries(/^SXDBB$/).at(-1)).toBe("Plum, South, (blank), 2024-10-01 00:00:00, 2.5");
  expect(cache.summaries(/^(SXRng|SXNum)$/).slice(0, 4)).toEqual(["by numbers", "0", "10", "5"]);
});

test("rules, a filter, a comment and controls", async () => {
  const { named, summaries, values } = await open("controls.xls", "Workbook");
  expect(values(/^CondFmt$/, "sqref")).toEqual(["B2:B4", "A2:A4"]);
  expect(summaries(/^CF$/)).toEqual(["cell value between 1 and 5", "cell value > 20", '=$C2="A"']);
  expect(summaries(/^Dv$/)).toEqual(["B2:B4 whole number between 0 and 50", 'C2:C4 list "A,B"']);
  expect(summaries(/^(AutoFilter|Note)$/)).toEqual(['field 0: <> "Fig"', "A2 Pick in October."]);
  expect(values(/^TxO$/, "text")).toEqual(["Pick in October.", "Washed", "Collect", "Send"]);
  // The comment and the filter's three buttons come first.
  const controls = named(/^Obj$/).slice(4);
  expect(controls.map((control) => field(control, "ot").meaning).join()).toBe(
    "checkbox,radio button,list,drop-down list,scroll bar,spin control,button",
  );
  expect(field(controls[0], "formula").value).toBe("$E$1");
  expect(field(controls[2], "FtLbsData", "formula").value).toBe("$A$2:$A$4");
  expect(["iMin", "iMax", "dInc", "dPage"].map((name) => field(controls[4], name).value)).toEqual([1, 50, 2, 10]);
});
