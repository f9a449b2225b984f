import fc from "fast-check";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { chunks, joinedSource, readCopy, readInto } from "../../../src/core/bytes";
import { fileSource } from "../../../src/core/bytes/file-source.node";

const content = Uint8Array.from({ length: 250 }, (_, index) => index);
const folder = mkdtempSync(join(tmpdir(), "ole-inspector-"));
writeFileSync(join(folder, "counting"), content);
// Only a large file is read by range.
truncateSync(join(folder, "counting"), 9 << 20);
const file = joinedSource(fileSource(join(folder, "counting")), [[0, content.length]]);
afterAll(() => rmSync(folder, { recursive: true }));

const ranges = fc.array(fc.tuple(fc.nat(260), fc.nat(80)), { maxLength: 4 });
const bytesOf = (pieces: [number, number][]) => pieces.flatMap(([at, size]) => [...content.subarray(at, at + size)]);

test("a read into a buffer gives the bytes of any stretch, however the source is pieced together", () => {
  const property = fc.property(ranges, fc.nat(200), fc.nat(100), (pieces, offset, length) => {
    const read = readInto(joinedSource(file, pieces), offset, new Uint8Array(length));
    expect([...read]).toEqual(bytesOf(pieces).slice(offset, offset + length));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a copy has the bytes of any stretch, and changing it changes no other", () => {
  const property = fc.property(ranges, fc.nat(200), fc.nat(100), (pieces, offset, length) => {
    const source = joinedSource(file, pieces);
    readCopy(source, offset, length).fill(0xff);
    expect([...readCopy(source, offset, length)]).toEqual(bytesOf(pieces).slice(offset, offset + length));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a pass gives every byte once", () => {
  const property = fc.property(ranges, fc.integer({ min: 1, max: 100 }), (pieces, size) => {
    expect(Array.from(chunks(joinedSource(file, pieces), size), (chunk) => [...chunk]).flat()).toEqual(bytesOf(pieces));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a pass over a file takes one buffer, and leaves what was read before as it was", () => {
  const before = file.read(0, 10);
  expect(new Set(Array.from(chunks(joinedSource(file, [[5, 200]]), 16), ({ buffer }) => buffer)).size).toBe(1);
  expect(before).toEqual(content.subarray(0, 10));
});
