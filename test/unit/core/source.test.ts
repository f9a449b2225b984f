import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  Extents,
  gaps,
  joinedSource,
  memorySource,
  offsetFrom,
  pagedSource,
  rangesIn,
  readAll,
  sliceSource,
  union,
  type Range,
} from "../../../src/core/bytes";

const counting = Uint8Array.from({ length: 250 }, (_, index) => index);
const seeded = { seed: 1, numRuns: 300 };

describe("sources over sources", () => {
  const file = memorySource(counting);
  const chain = joinedSource(file, [
    [100, 10],
    [20, 10],
    [200, 10],
  ]);
  const inner = sliceSource(chain, 8, 15);

  test("read across their pieces", () => {
    expect([...inner.read(0, 4)]).toEqual([108, 109, 20, 21]);
    expect(inner.read(13, 100)).toHaveLength(2);
    expect(inner.read(15, 1)).toHaveLength(0);
    expect(inner.read(-1, 1)).toHaveLength(0);
  });

  test("map a stretch to the file, and a file offset back", () => {
    expect(rangesIn(file, inner, [[1, 13]])).toEqual([
      [109, 1],
      [20, 10],
      [200, 2],
    ]);
    expect(offsetFrom(file, inner, 201)).toBe(13);
    expect(offsetFrom(file, inner, 100)).toBeUndefined();
  });

  test("have no place in a source that they do not come from", () => {
    expect(rangesIn(file, memorySource(counting), [[0, 1]])).toEqual([]);
  });

  test("leave out what their parent lacks", () => {
    expect([
      ...readAll(
        joinedSource(file, [
          [248, 10],
          [0, 1],
        ]),
      ),
    ]).toEqual([248, 249, 0]);
  });
});

test("any read of a paged source equals that range of the whole", () => {
  const reads = fc.array(fc.tuple(fc.nat(300), fc.nat(120)));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 64 }), reads, (pageSize, stretches) => {
      const load = (offset: number, length: number) => {
        expect(offset % pageSize).toBe(0);
        return counting.slice(offset, offset + length);
      };
      const source = pagedSource({ length: counting.length, pageSize, load });
      for (const [offset, length] of stretches)
        expect([...source.read(offset, length)]).toEqual([...counting.slice(offset, offset + length)]);
    }),
    seeded,
  );
});

describe("ranges", () => {
  const ranges = fc.array(fc.tuple(fc.nat(60), fc.nat(12)), { maxLength: 8 });
  const bytesOf = (list: readonly Range[]) =>
    list.flatMap(([offset, length]) => Array.from({ length }, (_, index) => offset + index));

  test("union and gaps divide a stretch between them", () => {
    fc.assert(
      fc.property(ranges, (list) => {
        expect(bytesOf(union(list))).toEqual([...new Set(bytesOf(list))].sort((a, b) => a - b));
        expect(union([...list, ...gaps(list, 0, 80)])).toEqual([[0, 80]]);
        expect(bytesOf(gaps(list, 0, 80)).length + bytesOf(union(list)).length).toBe(80);
      }),
      seeded,
    );
  });

  test("extents map every stretch to the bytes that it is made of", () => {
    fc.assert(
      fc.property(ranges, fc.nat(60), fc.nat(30), (list, offset, length) => {
        expect(bytesOf(new Extents(list).map(offset, length))).toEqual(bytesOf(list).slice(offset, offset + length));
      }),
      seeded,
    );
  });
});
