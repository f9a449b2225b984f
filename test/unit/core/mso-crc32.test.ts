import { describe, expect, it } from "vitest";
import { msoCrc32 } from "../../../src/core/bytes";

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

describe("msoCrc32", () => {
  it("gives the check value of CRC-32/XFER, which has the same parameters", () => {
    expect(msoCrc32(ascii("123456789"))).toBe(0xbd0be338);
  });

  it("goes on from a seed", () => {
    expect(msoCrc32(ascii("6789"), msoCrc32(ascii("12345")))).toBe(0xbd0be338);
  });
});
