import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, expect, test } from "vitest";
import { expectedValues } from "./hash-loop-reference";
import type { Order, Seen } from "./hash-threads-driver";

const folder = mkdtempSync(join(tmpdir(), "ole-inspector-threads-"));
const [driver, thread] = [join(folder, "driver.js"), join(folder, "hash-thread.js")];
const bundle = (entry: string, outfile: string) =>
  buildSync({
    entryPoints: [join(import.meta.dirname, entry)],
    outfile,
    bundle: true,
    platform: "node",
    conditions: ["hash-thread-file"],
    external: ["./hash-thread.js"],
  });
bundle("hash-threads-driver.ts", driver);
beforeEach(() => void bundle("../../../src/crypto/hash-loop/thread-main.node.ts", thread));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (order: Order): Seen =>
  JSON.parse(execFileSync(process.execPath, [driver, JSON.stringify(order)], { encoding: "utf8", timeout: 30_000 }));

const start = [1, 2, 3];
/** The first is the longest, so that results come out of order. */
const loops: Order["loops"] = [
  { hash: "SHA-512", start, counter: {}, stops: [0, 1, 300_000] },
  { hash: "MD5", start, counter: { width: "text" }, stops: [20] },
  { hash: "SHA-1", start, counter: { swapped: true, bigEndian: true }, stops: [200_000] },
  { hash: "SHA-384", start, counter: { width: 8 }, stops: [] },
];
const values = loops.map((loop) => expectedValues({ ...loop, start: Uint8Array.from(start) }));
const endless: Order["loops"] = [loops[1]!, { ...loops[0]!, stops: [2e9] }, { ...loops[0]!, stops: [2e9] }];

test.each([false, true])("threads give the values in order, and end (from a worker: %s)", (inWorker) => {
  expect(run({ loops, cores: 4, inWorker })).toEqual({ values, cancelled: false, started: 2, running: 0 });
});

test("one core, or little work, starts no thread", () => {
  expect(run({ loops, cores: 1 })).toMatchObject({ values, started: 0 });
  expect(run({ loops: loops.slice(1), cores: 4 })).toMatchObject({ values: values.slice(1), started: 0 });
});

test.each(["break", "cancel"] as const)("%s stops the threads in the middle of a loop", (then) => {
  const seen = run({ loops: endless, cores: 2, then });
  expect(seen).toEqual({ values: [values[1]], cancelled: then === "cancel", started: 2, running: 0 });
});

test("threads that the caller forgets do not keep the process alive", () => {
  expect(run({ loops: endless, cores: 2, then: "abandon" })).toMatchObject({ values: [values[1]], running: 2 });
});

test.each([
  ["is missing", () => rmSync(thread)],
  ["throws", () => writeFileSync(thread, "throw new Error('broken');")],
])("this thread does the work if the threads' script %s", (_, spoil) => {
  spoil();
  expect(run({ loops, cores: 2 })).toMatchObject({ values, running: 0 });
});
