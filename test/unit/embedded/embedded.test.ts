import { describe, expect, it } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { bytes, compoundFile, hexBytes, latin1, u16, u32, utf16, zeros } from "../support/bytes";
import { field, findingsOf, fixture, inspect, structuresOf } from "../support/inspect";

const sized = (data: Uint8Array, extra = 0) => bytes(u32(data.length + extra), data);
const unicode = (text: string) => bytes(u32(text.length), utf16(text));
const decoded = async (name: string, content: Uint8Array) =>
  (await structuresOf(await inspect(compoundFile({ [name]: content })), name))[0];

const packaged = (data: Uint8Array, ...after: Uint8Array[]) =>
  sized(bytes(u16(2), latin1("?.doc\0C:\\?.doc\0"), u16(0, 3), sized(latin1("C:\\t\\?.doc\0")), sized(data), ...after));

describe("an embedded object", () => {
  it("has its class in CompObj", async () => {
    const [compObj] = await structuresOf(await inspect(fixture("samples/letter.doc")), "\x01CompObj");
    expect(field(compObj, "CLSID").meaning).toBe("Word 97–2003 document");
    expect(compObj!.fields.find(({ name }) => name === "Reserved1")?.meaning).toBe("Word.Document.8");
  });

  it("says what it links to", async () => {
    const item = bytes(hexBytes("0403000000000000c000000000000046"), sized(latin1("!\0")), sized(latin1("R1C1\0")));
    const link = bytes(u32(0x02000001, 1, 1, 0, 0, 0), sized(item, 4), u32(-1), zeros(16), u32(0, 0), zeros(24));
    expect((await decoded("\x01Ole", link))?.summary).toBe("linked to !R1C1");
  });

  it("has Word's flags in ObjInfo", async () => {
    expect(field(await decoded("\x03ObjInfo", u16(0x0040, 3, 1)), "fIcon").value).toBe(true);
  });

  it("has a picture", async () => {
    const dib = bytes(u32(40, 1, 1), u16(1, 24), zeros(28));
    const content = bytes(u32(-1, 8, 4, 1, -1, 0, 0, 26, 27), sized(dib));
    expect(field(await decoded("\x02OlePres000", content), "Height").value).toBe(27);
    const data = await (await inspect(compoundFile({ "\x02OlePres000": content }))).stream("\x02OlePres000/Data");
    expect([readAll(data.source), data.content?.preview?.kind]).toEqual([dib, "image"]);
  });

  it("has the device and the table of contents of a metafile", async () => {
    const device = sized(u16(8, 9, 10, 11), 4);
    const entry = bytes(u32(-1, 8, 4, 4, -1, 1), zeros(12), u32(2, 0));
    const start = bytes(u32(-1, 3), device, u32(1, -1, 0, 0, 26, 27), sized(zeros(2)), zeros(18));
    const picture = await decoded("\x02OlePres000", bytes(start, latin1("NANI"), u32(1), entry));
    expect(field(picture, "TargetDevice", "PortNameOffSet").value).toBe(10);
    expect(field(picture, "TOCENTRY").meaning).toBe("CF_DIB");
    expect(field(picture, "TOCENTRY", "Aspect").meaning).toBe("icon");
    expect(field(picture, "TOCENTRY", "Advf").value).toBe(2);
  });

  it("has Word 6's picture, and an OLE 1.0 item name", async () => {
    const meta = await decoded("\x03META", u16(8, 100, 200, 0, 0xcdab));
    expect([field(meta, "yExt").value, field(meta, "Data").value]).toEqual([200, "abcd"]);
    expect((await decoded("\x01Ole10ItemName", sized(latin1("R1C1\0"))))?.summary).toBe("R1C1");
  });

  it("says which file a package links to", async () => {
    const link = sized(bytes(u16(2), latin1("a\0b\0"), u16(0, 1, 1), latin1("C:\\a.txt\0")));
    expect(field(await decoded("\x01Ole10Native", link), "Target").value).toBe("C:\\a.txt");
  });

  it("opens a packaged file under its Unicode name, apart from the outer one", async () => {
    const inner = fixture("samples/letter.doc");
    const native = packaged(inner, unicode("C:\\t\\Ж.doc"), unicode("Ж.doc"), unicode("C:\\Ж.doc"));
    const inspection = await inspect(compoundFile({ "\x01Ole10Native": native }));
    const payload = await inspection.stream("\x01Ole10Native/Ж.doc");
    expect(Buffer.compare(readAll(payload.source), inner)).toBe(0);
    expect([inspection.kind, payload.root?.kind]).toEqual(["OLE 1.0 object", expect.stringContaining("Word")]);
  });

  it("takes no other native data for a packaged file", async () => {
    const native = await decoded("\x01Ole10Native", sized(latin1("\x02\0\0\x03\0an equation")));
    expect(native?.fields.map(({ name }) => name)).toEqual(["NativeDataSize", "NativeData"]);
  });

  it("gets a warning, not an error, for a description that is cut short", async () => {
    const findings = await findingsOf(compoundFile({ "\x01CompObj": bytes(zeros(28), u32(99)) }));
    expect(findings.find(({ path }) => path === "\x01CompObj")).toMatchObject({
      rule: "record.overrun",
      severity: "warning",
    });
  });
});
