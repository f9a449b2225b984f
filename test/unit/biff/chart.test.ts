import { describe, expect, it } from "vitest";
import { bytes, f64, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { allFields, field } from "../support/inspect";
import { block, chartSheet, series, seriesText, text } from "./chart-support";
import { Id, OldId } from "./ids";
import { byteString, decodeRecord, frt, rec, recordIn, recordsOf, shortXlString, workbook } from "./support";

describe("chart records", () => {
  it("shows colours with a swatch", async () => {
    const area = await decodeRecord(rec(Id.AreaFormat, u8(0x99, 0x33, 0x66, 0), u32(0), u16(1, 0, 10, 0x4d)));
    expect(field(area, "rgbFore").colour).toBe("#993366");
    expect(field(area, "icvFore").colour).toBe("#FF0000");
  });

  it("asks for the palette index in BIFF8 alone", async () => {
    const short = rec(Id.LineFormat, u32(0), u16(0, 0, 1));
    const old = await decodeRecord(short, { version: 5 });
    expect([old.fields.at(-1)?.name, old.problems]).toEqual(["flags", []]);
    expect((await decodeRecord(short)).problems.map(({ rule }) => rule.id)).toEqual(["record.overrun"]);
  });

  it("reads the rotation and the byte string of a BIFF5 label", async () => {
    const label = block(
      rec(Id.Text, u8(2, 2), u16(1), zeros(20), u16(0x0200)),
      rec(Id.SeriesText, u16(0), byteString("Käse")),
    );
    const found = await recordIn(chartSheet([label], { version: 5 }), "Text");
    expect(field(found, "rot").meaning).toBe("90° anticlockwise");
    expect(found.summary).toBe("Käse");
  });

  it("shows the formula of a BRAI", async () => {
    const globals = [rec(Id.SupBook, u16(1, 0x0401)), rec(Id.ExternSheet, u16(1, 0, 0, 0))];
    const brai = rec(Id.BRAI, u8(1, 2), u16(0, 0, 11), u8(0x3b), u16(0, 1, 4, 1, 1));
    const found = await decodeRecord(brai, { globals });
    expect(field(found, "formula").value).toBe("Sheet1!$B$2:$B$5");
    expect(found.summary).toBe("values: =Sheet1!$B$2:$B$5");
  });

  it("links a data label to its series, by name", async () => {
    const label = block(text(), rec(Id.ObjectLink, u16(4, 1, 2)));
    const records = await recordsOf(
      workbook(chartSheet([block(series(), seriesText("Figs")), block(series(), seriesText("Plums")), label])),
    );
    const second = records.findLast(({ name }) => name === "Series")!;
    expect(second.summary).toBe("Plums, 3 values");
    expect(
      field(
        records.find(({ name }) => name === "ObjectLink"),
        "wLinkVar1",
      ),
    ).toMatchObject({
      meaning: "Plums",
      link: { offset: second.ranges[0]![0] },
    });
  });
});

describe("FrtWrapper", () => {
  const wrap = (...parts: Uint8Array[]) => rec(Id.FrtWrapper, u16(Id.FrtWrapper, 0), ...parts);

  it("decodes the record inside, and its padding", async () => {
    const found = await decodeRecord(wrap(rec(Id.PieFormat, u16(25)), zeros(2)));
    expect(field(found, "wrappedRecord", "pcExplode").value).toBe(25);
    expect(field(found, "frtWrapperPadding").value).toBe("0000");
    expect(found.problems).toEqual([]);
  });

  it("does not open a wrapper inside a wrapper", async () => {
    const found = await decodeRecord(wrap(wrap(rec(Id.PieFormat, u16(25)), zeros(2))));
    expect(field(found, "wrappedRecord", "unknown").type).toBe("unknown");
  });
});

describe("CrtMlFrt", () => {
  const chain = bytes(u16(0, 4), u8(3, 0), u16(0x53), u32(0), f64(2.5), u8(5, 0), u16(0x64), u32(3), utf16("0.0"));

  it("names each token, across its continuation", async () => {
    const whole = bytes(u32(chain.length), chain, u32(0));
    const found = await decodeRecord(
      bytes(
        rec(Id.CrtMlFrt, frt(Id.CrtMlFrt), whole.subarray(0, 12)),
        rec(Id.CrtMlFrtContinue, frt(Id.CrtMlFrtContinue), whole.subarray(12)),
      ),
    );
    expect(field(found, "XmlTkMajorUnitFrt", "dValue").value).toBe(2.5);
    expect(field(found, "XmlTkFormatCodeFrt", "rgbValue").value).toBe("0.0");
    expect(found.problems).toEqual([]);
  });

  it("leaves what follows a token of no known type unknown", async () => {
    const found = await decodeRecord(rec(Id.CrtMlFrt, frt(Id.CrtMlFrt), u32(12), u16(0, 4, 9, 3), u32(7, 0)));
    expect([...allFields(found)].filter(({ type }) => type === "unknown").map(({ value }) => value)).toEqual([
      "07000000",
    ]);
  });
});

describe("Microsoft Graph", () => {
  const label = rec(OldId.Label_2, u16(1, 0), u8(0), u16(0), shortXlString("East"));
  const graph = { sheets: { Graph: [label, rec(Id.BRAI, u8(1, 1), u16(2, 0, 3))] }, types: { Graph: 0x8000 } };

  it("reads the data sheet, and a BRAI as a row of it", async () => {
    expect((await recordIn(graph, "Label")).summary).toBe("row 1, column 0: East");
    expect(field(await recordIn(graph, "BRAI"), "rwCol").value).toBe(3);
  });

  it("does not take the same id in a worksheet for a data sheet's cell", async () => {
    expect((await decodeRecord(label)).fields.map(({ name }) => name)).toEqual(["header", "unknown"]);
  });
});
