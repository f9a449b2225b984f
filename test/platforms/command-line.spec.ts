import { mkdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "@playwright/test";
import { ROOT } from "../../scripts/install";
import { PASSWORD } from "../e2e/support/paths";
import { RUNTIME_NAMES, run } from "./runtimes";

const FIXTURES = join(ROOT, "test", "fixtures");
const CLI = relative(FIXTURES, join(ROOT, "dist", "cli.js"));

const cases: { file: string; password?: string }[] = JSON.parse(
  readFileSync(join(FIXTURES, "cases", "answers.json"), "utf8"),
);
const sample = (name: string): string[] => [`samples/${name}`, `--password=${PASSWORD}`];

const COMMANDS = [
  // Between them, these have every cipher and hash that a platform may lack.
  ...cases
    .filter(({ file, password }) => file.startsWith("ok-") && password !== undefined)
    .map(({ file, password }) => ["crypto", `cases/${file}`, `--password=${password}`, "--json"]),
  ...["budget-encrypted.xls", "letter-encrypted.doc", "slides-encrypted.ppt", "letter-encrypted.docx"].map((name) => [
    "dump",
    ...sample(name),
  ]),
  ["ls", ...sample("budget-encrypted.xlsx"), "--sha256"],
  ["cat", ...sample("budget-encrypted.xls"), "Workbook"],
  ["check", ...sample("will-not-open.xlsx")],
  ["crypto", "content/signed-ecdsa.docx"],
  ["crypto", "crypto/certificate.xlsx", "--private-key", "crypto/key.pem"],
  ["diff", "samples/budget.xls", "samples/budget-protected.xls"],
];

for (const runtime of RUNTIME_NAMES) {
  test(`${runtime} prints and writes what this Node does`, () => {
    test.slow();
    for (const args of COMMANDS) {
      const [expected, actual] = [run("this Node", [CLI, ...args], FIXTURES), run(runtime, [CLI, ...args], FIXTURES)];
      expect(expected.out.length, args.join(" ")).toBeGreaterThan(0);
      expect({ ...actual, out: actual.out.toString("latin1") }, args.join(" ")).toEqual({
        ...expected,
        out: expected.out.toString("latin1"),
      });
    }

    mkdirSync(test.info().outputDir, { recursive: true });
    const copy = test.info().outputPath("Brief für 똠.docx");
    const decrypt = [CLI, "decrypt", ...sample("letter-encrypted.docx"), "-o", relative(FIXTURES, copy)];
    expect(run(runtime, decrypt, FIXTURES)).toMatchObject({ status: 0, err: "" });
    expect(readFileSync(copy)).toEqual(readFileSync(join(FIXTURES, "samples", "letter.docx")));
  });
}
