import fc from "fast-check";
import { constants, deflateRawSync, deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { inflatedSource, memorySource, readAll, scanInflated, type ByteSource } from "../../../src/core/bytes";
import { bytes, latin1, zeros } from "../support/bytes";

const plain = latin1(Array.from({ length: 60_000 }, (_, i) => `${(i * 7919) % 100_003},`).join(""));
const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

describe("inflatedSource", () => {
  it.each([
    ["raw", deflateRawSync(plain)],
    ["zlib", deflateSync(plain)],
  ] as const)("reads any range of %s data", (wrapper, compressed) => {
    const read = fc.tuple(fc.nat(plain.length + 10), fc.nat(5000));
    const property = fc.property(fc.array(read, { maxLength: 4 }), (reads) => {
      const source = inflatedSource(memorySource(compressed), plain.length, wrapper);
      return reads.every(([at, size]) => same(source.read(at, size), plain.subarray(at, at + size)));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("reads little to give the first bytes", () => {
    const stored = memorySource(deflateRawSync(plain));
    let furthest = 0;
    const watched: ByteSource = {
      length: stored.length,
      read: (at, size) => ((furthest = Math.max(furthest, at + size)), stored.read(at, size)),
    };
    expect(inflatedSource(watched, plain.length, "raw").read(0, 8)).toEqual(plain.subarray(0, 8));
    expect(furthest).toBeLessThan(2048);
  });

  it("gives what comes before damage, and says where it is", () => {
    const good = deflateRawSync(plain, { finishFlush: constants.Z_FULL_FLUSH });
    const damaged = memorySource(bytes(good, zeros(64).fill(0xff)));
    expect(same(readAll(inflatedSource(damaged, plain.length + 500, "raw")), plain)).toBe(true);
    const { length, damageAt } = scanInflated(damaged, plain.length + 500, "raw");
    expect(length).toBe(plain.length);
    expect(Math.abs(damageAt! - good.length)).toBeLessThan(4);
  });

  it("stops soon after the declared size", () => {
    const bomb = memorySource(deflateRawSync(zeros(20 << 20)));
    expect(readAll(inflatedSource(bomb, 100, "raw"))).toEqual(zeros(100));
    expect(scanInflated(bomb, 100, "raw").length).toBeLessThan(1 << 20);
  });

  it("has the declared length, unless DEFLATE cannot give that much", () => {
    expect(inflatedSource(memorySource(zeros(1 << 20)), 1 << 30, "raw").length).toBe(1 << 30);
    expect(inflatedSource(memorySource(zeros(10)), 1 << 30, "raw").length).toBe(10_320);
  });
});

// inflate.ts reads fflate's private state to tell where a stream ends. This fails if that state changes.
it.each([
  ["stored", { level: 0 }],
  ["fixed", { strategy: constants.Z_FIXED }],
  ["dynamic", {}],
])("follows %s blocks to the end of the last, and no further", (_, options) => {
  // The last block is longer than any one step.
  const compressed = deflateRawSync(plain, { ...options, memLevel: 9 });
  const read = (at: number, size: number) => {
    expect(at).toBeLessThan(compressed.length);
    return bytes(compressed.subarray(at, at + size), zeros(size)).subarray(0, size);
  };
  // Node's zlib is not given so long a source, so fflate inflates it.
  expect(scanInflated({ length: 1 << 30, read }, plain.length, "raw")).toEqual({ length: plain.length });
});
