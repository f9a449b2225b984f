import { describe, expect, it } from "vitest";
import { msoCrc32 } from "../../../src/core/bytes";
import { bytes, f64, hexBytes, latin1, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { field, findingsOf } from "../support/inspect";
import { block, chartSheet, frame, series, seriesText, text } from "./chart-support";
import { Id } from "./ids";
import { frt, rec, recordIn, shortXlString, workbook } from "./support";

const verdictOf = (record: Parameters<typeof field>[0]) => field(record, "verdict").value;

describe("XFCRC", () => {
  const xfs = [zeros(20), bytes(u16(0, 9), zeros(16))];
  const book = (cxfs: number, crc: number) => ({
    globals: [...xfs.map((xf) => rec(Id.XF, xf)), rec(Id.XFCRC, frt(Id.XFCRC), u16(0, cxfs), u32(crc))],
  });
  const findings = async (cxfs: number, crc: number) =>
    (await findingsOf(workbook(book(cxfs, crc)))).filter(({ rule }) => rule === "biff.xf-crc");
  const right = msoCrc32(bytes(...xfs));

  it("matches the data of the XF records", async () => {
    expect(verdictOf(await recordIn(book(2, right), "XFCRC"))).toBe("matches");
    expect(await findings(2, right)).toEqual([]);
  });

  it("reports a wrong checksum", async () => {
    expect(await findings(2, right + 1)).toMatchObject([{ found: right + 1, expected: right }]);
  });

  it("tells when XF records were added", async () => {
    const [finding] = await findings(1, msoCrc32(xfs[0]!));
    expect(finding).toMatchObject({ found: 1, expected: 2, message: expect.stringContaining("added later") });
  });
});

describe("layout checksums", () => {
  const layout = (checksum: number) =>
    rec(Id.CrtLayout12, frt(Id.CrtLayout12), u32(checksum), zeros(10), f64(0, 0, 0, 0), u16(0));
  const pos = rec(Id.Pos, u16(2, 2, 0xfff8, 0xffff, 0xffd5, 0xffff), zeros(8));
  const label = (checksum: number) => recordIn(chartSheet([block(text(0xa), pos, layout(checksum))]), "CrtLayout12");

  it("verifies a label's", async () => {
    expect(verdictOf(await label(0x2c))).toBe("matches");
    expect((await label(0x2d)).problems).toMatchObject([{ rule: { id: "biff.layout-checksum" }, expected: 0x2c }]);
  });

  it("passes no judgement on a legend's", async () => {
    const found = await recordIn(chartSheet([block(rec(Id.Legend, zeros(20)), pos, layout(1))]), "CrtLayout12");
    expect([verdictOf(found), found.problems]).toEqual(["not verified", []]);
  });

  it.each([
    [0x18, "matches"],
    [0x08, "does not match"],
  ])("checks the plot area's against ShtProps %i", async (flags, verdict) => {
    const plotArea = rec(Id.CrtLayout12A, frt(Id.CrtLayout12A), u32(1), zeros(52));
    expect(verdictOf(await recordIn(chartSheet([rec(Id.ShtProps, u16(flags, 0)), plotArea]), "CrtLayout12A"))).toBe(
      verdict,
    );
  });
});

// The checksums written out below are those that Excel stores for the same formatting.
describe("TextPropsStream", () => {
  const font = (height: number, bls: number) =>
    rec(Id.Font, u16(height, 0, 8, bls, 0), zeros(4), shortXlString("Calibri"));
  const globals = [font(200, 400), font(360, 700)];
  const props = (checksum: number) => rec(Id.TextPropsStream, frt(Id.TextPropsStream), u32(checksum, 0));
  const fontX = (index: number) => rec(Id.FontX, u16(index));
  const tick = rec(Id.Tick, u8(2, 0, 3, 1), zeros(20), u16(0, 8, 0));
  const axis = rec(Id.Axis, zeros(18));
  const decoded = (chart: Uint8Array) => recordIn(chartSheet([chart], { globals }), "TextPropsStream");

  it.each([
    ["a label", block(text(), fontX(0), props(0x929f12c1))],
    ["a bold label", block(text(), fontX(1), props(0xc05c28ad))],
    ["a legend", block(rec(Id.Legend, zeros(20)), block(text(), fontX(0)), props(0x92cd242d))],
    ["a value axis", block(axis, tick, fontX(0), props(0x92cd242d))],
    ["a category axis", block(axis, rec(Id.CatLab, u16(Id.CatLab, 0, 100, 2, 0)), tick, fontX(0), props(0x929f9a6b))],
  ])("verifies that of %s", async (_, chart) => {
    expect(verdictOf(await decoded(chart))).toBe("matches");
  });

  it("takes the chart's own from its default text", async () => {
    const defaults = [rec(Id.DefaultText, u16(2)), block(text(), fontX(1))];
    const found = await decoded(block(rec(Id.Chart, zeros(16)), ...defaults, props(0xc05c28ad)));
    expect([field(found, "dwFontHeight").value, field(found, "boldness").value]).toEqual([360, 700]);
  });

  it("is not verified once the font has changed", async () => {
    const found = await decoded(block(text(), fontX(1), props(0x929f12c1)));
    expect([verdictOf(found), field(found, "computedChecksum").value]).toEqual(["not verified", 0xc05c28ad]);
  });

  describe("RichTextStream", () => {
    const xml = "<a:richFrt/>";
    const title = block(
      text(0xa),
      fontX(1),
      rec(Id.AlRuns, u16(1, 1, 0)),
      rec(Id.BRAI, u8(0, 1), u16(0, 0, 0)),
      seriesText("Hi"),
      rec(Id.ObjectLink, u16(1, 0, 0)),
      rec(Id.RichTextStream, frt(Id.RichTextStream), u32(7, xml.length), latin1(xml)),
    );
    const book = chartSheet([title], { globals });
    const fontInformation = (height: number, bls: number) =>
      bytes(utf16("Calibri"), u32(height, 0), u16(bls, 0), u32(0, 0, 0x10d));

    it("assembles its checksum data as specified, and does not call a difference a fault", async () => {
      const found = await recordIn(book, "RichTextStream");
      const data = bytes(
        fontInformation(360, 700),
        hexBytes("00 10 07 00 07 00"),
        utf16("Hi"),
        u16(1),
        fontInformation(200, 400),
      );
      expect(hexBytes(field(found, "RichTextStreamChecksumData", "bytes").value as string)).toEqual(data);
      expect(field(found, "computedChecksum").value).toBe(msoCrc32(data));
      expect([verdictOf(found), found.problems]).toEqual(["not verified", []]);
      expect(field(found, "rgb").value).toBe(xml);
    });

    it("links each part to the bytes that it comes from", async () => {
      const [found, link] = await Promise.all([recordIn(book, "RichTextStream"), recordIn(book, "ObjectLink")]);
      const [offset, length] = field(link, "wLinkObj").ranges[0]!;
      expect(field(found, "bObjectType").link).toMatchObject({ offset, length });
    });

    const stream = rec(Id.RichTextStream, frt(Id.RichTextStream), u32(7, 0));
    const label = (...more: Uint8Array[]) => block(text(), ...more, stream);
    const valueTitle = label(rec(Id.ObjectLink, u16(2, 0, 0)));

    it.each([
      ["a legend", block(rec(Id.Legend, zeros(20)), label()), 5],
      ["a data table", block(rec(Id.Dat, u16(0)), label()), 0xb],
      ["a series", block(series(), label()), 4],
      ["a category axis", block(axis, label()), 3],
      ["the primary value axis", block(rec(Id.AxisParent, zeros(18)), valueTitle), 2],
      ["the secondary value axis", block(rec(Id.AxisParent, u16(1), zeros(16)), valueTitle), 8],
    ])("has the bObjectType of %s", async (_, chart, type) => {
      expect(field(await recordIn(chartSheet([chart], { globals }), "RichTextStream"), "bObjectType").value).toBe(type);
    });

    it("computes nothing without its font", async () => {
      const found = await recordIn(chartSheet([title]), "RichTextStream");
      expect(field(found, "stFontName").meaning).toBe("its source is missing");
      expect(() => field(found, "computedChecksum")).toThrow();
    });
  });
});

describe("ShapePropsStream", () => {
  const props = (checksum: number, context = 0) =>
    rec(Id.ShapePropsStream, frt(Id.ShapePropsStream), u16(context, 0), u32(checksum, 0));
  const greyLine = rec(Id.LineFormat, u32(0x808080), u16(0, 0xffff, 0, 0x17));
  const noLine = rec(Id.LineFormat, u32(0), u16(5, 0xffff, 8, 0x4d));
  const white = rec(Id.AreaFormat, u32(0xffffff, 0), u16(1, 0, 9, 0x4d));
  const decoded = (chart: Uint8Array) => recordIn(chartSheet([chart]), "ShapePropsStream");

  it("verifies a line and an area", async () => {
    expect(verdictOf(await decoded(block(frame(), greyLine, white, props(0x7e33ca49))))).toBe("matches");
    expect(verdictOf(await decoded(block(frame(), noLine, white, props(0x7e33ca49))))).toBe("not verified");
  });

  it("takes the line of an axis that wObjContext names", async () => {
    const lines = [rec(Id.AxisLine, u16(0)), noLine, rec(Id.AxisLine, u16(1)), greyLine];
    const found = await decoded(block(rec(Id.Axis, zeros(18)), ...lines, props(0x2cd5e975, 1)));
    expect([field(found, "wObjContext").meaning, verdictOf(found)]).toEqual(["major gridlines", "matches"]);
  });

  it("verifies a GelFrame's fill", async () => {
    const set: Record<number, number> = {
      ...{ 0x181: 0x02bd814f, 0x182: 0x10000, 0x183: 0x02ffffff, 0x184: 0x10000, 0x185: 0x100000f4, 0x19c: 0x40000003 },
      ...{ 0x19e: -1, 0x19f: -1, 0x1a0: 0x20000000, 0x1a2: -1, 0x1a3: -1, 0x1a4: 0x20000000, 0x1a6: -1, 0x1a7: -1 },
    };
    const table = (type: number, first: number, count: number, booleans: number) =>
      bytes(
        u16(((count + 1) << 4) | 3, type),
        u32(6 * (count + 1)),
        ...Array.from({ length: count }, (_, at) => bytes(u16(first + at), u32(set[first + at] ?? 0))),
        u16(0x1bf),
        u32(booleans),
      );
    const gelFrame = rec(Id.GelFrame, table(0xf00b, 0x180, 29, 0x1f001c), table(0xf122, 0x19e, 10, 0x600000));
    const format = block(rec(Id.DataFormat, u16(0xffff, 0, 0, 0)), noLine, white, gelFrame, props(0x685d8f38));
    const found = await decoded(block(series(), format));
    expect([field(found, "fillColor").value, verdictOf(found)]).toEqual([0x02bd814f, "matches"]);
  });
});
