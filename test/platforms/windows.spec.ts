import { buildSync } from "esbuild";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "@playwright/test";
import { ROOT } from "../../scripts/install";
import { compoundFile, streamOf } from "../e2e/support/files";
import { PASSWORD, sample } from "../e2e/support/paths";
import { run, type Outcome } from "./runtimes";

// Wine enforces Windows' sharing modes.

let folder: string;
test.beforeEach(() => mkdirSync((folder = test.info().outputDir), { recursive: true }));

const built = (name: string): string => relative(folder, join(ROOT, "dist", name));
const node = (...args: string[]): Outcome => run("Windows Node 22", args, folder);

test("a writer can lock and replace a large file that is being inspected", () => {
  writeFileSync(join(folder, "large.xls"), compoundFile({ First: Buffer.alloc(9 << 20) }));
  writeFileSync(join(folder, "next.xls"), compoundFile({ Second: Buffer.alloc(9 << 20) }));
  const outfile = join(folder, "writer-loop.js");
  buildSync({ entryPoints: [join(__dirname, "writer-loop.ts")], outfile, bundle: true, platform: "node" });
  const { out, err } = node("writer-loop.js", built("worker.node.js"), built("cli.js"));
  expect(err).toBe("");
  expect(JSON.parse(out.toString())).toEqual({
    // This shows that a handle would have been noticed.
    "rename over a held file": "EPERM",
    "exclusive open while idle": "ok",
    "read while locked": "busy",
    "open while locked": "busy",
    "ls while locked": expect.stringContaining("Cannot read large.xls: another program has locked it."),
    "rename while idle": "ok",
    "read after the rename": "changed",
    "open afterwards": "ok",
  });
});

test("a device's name leaves no file, and the inspected file is known in any letter case", () => {
  copyFileSync(sample("letter-encrypted.docx"), join(folder, "in.docx"));
  const decrypt = (to: string): Outcome =>
    node(built("cli.js"), "decrypt", "in.docx", "--password", PASSWORD, "-o", to);
  for (const name of ["NUL", ".\\nul", "\\\\.\\NUL"]) expect(decrypt(name), name).toMatchObject({ status: 0, err: "" });
  for (const name of ["CON", "nul.docx"]) {
    expect(decrypt(name), name).toMatchObject({ status: 2, err: expect.stringContaining("device") });
  }
  expect(decrypt("IN.DOCX")).toMatchObject({ status: 2, err: expect.stringContaining("never written") });
  expect(readdirSync(folder)).toEqual(["in.docx"]);
});

test("cat -o writes a stream's bytes, over an older file too", () => {
  copyFileSync(sample("budget.xls"), join(folder, "in.xls"));
  writeFileSync(join(folder, "out.bin"), "older");
  expect(node(built("cli.js"), "cat", "in.xls", "Workbook", "-o", "out.bin")).toMatchObject({ status: 0, err: "" });
  expect(readFileSync(join(folder, "out.bin"))).toEqual(streamOf(sample("budget.xls"), "Workbook"));
});
