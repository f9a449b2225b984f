import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { DECODING } from "../../../src/formats/shared/budget";
import { zeroPadded } from "../../fuzz/hostile/bombs";
import { workbookFile } from "../inspection/support";

const folder = mkdtempSync(join(tmpdir(), "ole-inspector-budgets-"));
const [cli, file] = [join(folder, "cli.js"), join(folder, "large.zip")];
const main = join(import.meta.dirname, "../../../src/cli/main.ts");
buildSync({ entryPoints: [main], outfile: cli, bundle: true, platform: "node" });
afterAll(() => rmSync(folder, { recursive: true }));

const run = (command: string, ...args: string[]) =>
  spawnSync(process.execPath, [cli, command, file, ...args], { maxBuffer: 2 ** 26 }).stdout;

test("a part that the passes leave out is decoded when it is named", () => {
  const megabytes = DECODING.floor / 2 ** 20;
  const workbook = workbookFile();
  writeFileSync(file, zeroPadded(workbook, megabytes));
  expect(run("dump").toString()).toMatch(/^== 000000 .*, past the limit on decoding$/m);
  expect(run("dump", "000000").toString()).toContain("Order number 7");
  expect(run("cat", "000000/Workbook").includes("Order number 7")).toBe(true);
}, 60_000);
