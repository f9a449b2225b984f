import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { memorySource } from "../../../src/core/bytes";
import { hint } from "../../../src/formats/plain";
import { xmlFields } from "../../../src/formats/plain/xml";
import { bytes, latin1, u32, utf16, zeros } from "../support/bytes";
import { decodeBytes, field, inspect } from "../support/inspect";

const noise = createHash("shake256", { outputLength: 4096 }).digest();

describe("the hint for a stream", () => {
  it.each([
    ["text", latin1("Caf\xe9 au lait, twice\r\n\0\0")],
    ["text", utf16("wide text")],
    ["XML", latin1(' <a b="c"/>')],
    ["PNG image", latin1("\x89PNG\r\n\x1a\n")],
    ["probably compressed (zlib)", deflateSync(noise)],
    ["random-looking", noise],
    ["WMF image", latin1("\x01\0\x09\0\0\x01")],
    ["PICT image", bytes(zeros(522), [0, 0x11, 2, 0xff])],
    ["zeros", zeros(100)],
    [undefined, u32(...Array(200).keys())],
  ])("is %s", (kind, content) => {
    expect(hint(memorySource(content))?.kind).toBe(kind);
  });

  it("does not make a file worth opening", async () => {
    expect((await inspect(latin1("<a/>"))).refusal).toMatch(/XML/);
  });
});

describe("XML as fields", () => {
  it("ties each to its bytes, and leaves unknown what follows a break", () => {
    const decoded = decodeBytes(bytes(latin1('<?xml version="1.0"?><a b="c"><d>e</d><=rest')), xmlFields);
    expect(field(decoded, "a", "b")).toMatchObject({ value: "c", ranges: [[24, 5]] });
    expect(field(decoded, "d")).toMatchObject({ value: "e", ranges: [[30, 8]] });
    expect(decoded.fields.at(-1)?.type).toBe("unknown");
  });
});
