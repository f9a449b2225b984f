import { describe, expect, test } from "vitest";
import { toHex } from "../../../src/core/bytes";
import { Cancelled, Job, type Progress } from "../../../src/core/util";
import { HASHES, type HashName } from "../../../src/crypto/algorithms/hashes";
import type { Counter } from "../../../src/crypto/counter";
import { runHashLoop, runHashLoops, type HashLoop } from "../../../src/crypto/hash-loop";
import { expectedValues } from "./hash-loop-reference";

const startOf = (length: number) => Uint8Array.from({ length }, (_, at) => 37 * at + 200);
const loopOf = (hash: HashName, counter: Counter, stops: number[], length = HASHES[hash].size): HashLoop => ({
  hash,
  start: startOf(length),
  counter,
  stops,
});
const valuesOf = async (loop: HashLoop) => (await runHashLoop(loop, new Job())).map(toHex);

const LAYOUTS = ([undefined, 0, 1, 2, 8, "text"] as const).flatMap((width) =>
  [false, true].flatMap((bigEndian) => [false, true].map((swapped): Counter => ({ width, bigEndian, swapped }))),
);
const NUMBERS: Counter[] = [
  {},
  { first: 1, step: 0 },
  { first: 5, step: -1 },
  { first: 0xfffffffa },
  { first: 0x01020304, step: 0x11223345 },
  { first: 250, bits: 8 },
  { first: 65_530, bits: 16 },
];

describe.each(["SHA-512", "SHA-384", "SHA-256", "SHA-1", "MD5", "RIPEMD-160"] as const)("%s", (hash) => {
  test("every counter gives what node:crypto does", async () => {
    for (const counter of LAYOUTS.flatMap((layout) => NUMBERS.map((numbers) => ({ ...layout, ...numbers })))) {
      const loop = loopOf(hash, counter, [0, 1, 2, 2, 12]);
      expect(await valuesOf(loop), JSON.stringify(counter)).toEqual(expectedValues(loop));
    }
  });

  test.each([0, 5, 128, 200])("a start of %i bytes", async (length) => {
    for (const stops of [[0, 1, 3], [5000]]) {
      const loop = loopOf(hash, { swapped: length > 100 }, stops, length);
      expect(await valuesOf(loop)).toEqual(expectedValues(loop));
    }
  });
});

test("loops that take turns on one program do not disturb each other, nor their start", async () => {
  const loops = [{}, { width: 8, swapped: true } as const].map((counter) => loopOf("SHA-512", counter, [99_999, 1e5]));
  expect(await Promise.all(loops.map(valuesOf))).toEqual(loops.map(expectedValues));
  expect(loops[0]!.start).toEqual(startOf(64));
});

test("no stops give no values", async () => {
  expect(await valuesOf(loopOf("SHA-1", {}, []))).toEqual([]);
});

test("without threads, many loops come in order", async () => {
  const loops = LAYOUTS.map((counter) => loopOf("SHA-256", counter, [3, 40]));
  const found: string[][] = [];
  for await (const values of runHashLoops(loops, new Job())) found.push(values.map(toHex));
  expect(found).toEqual(loops.map(expectedValues));
});

test.each([
  ["one loop", (loop: HashLoop, job: Job) => runHashLoop(loop, job)],
  ["many loops", (loop: HashLoop, job: Job) => runHashLoops([loop, loop], job).next()],
])("%s: progress is reported, and the job can be cancelled", async (_, run) => {
  const reports: Progress[] = [];
  const job: Job = new Job((progress) => {
    reports.push(progress);
    job.cancel();
  });
  await expect(run(loopOf("SHA-512", {}, [1e9]), job)).rejects.toThrow(Cancelled);
  expect(reports).toEqual([{ label: "Deriving the key", fraction: expect.closeTo(0, 1) }]);
});
