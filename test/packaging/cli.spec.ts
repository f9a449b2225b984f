import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { ROOT } from "../../scripts/install";
import { commitAll } from "../e2e/support/git";
import { OUTPUT, PASSWORD, sample } from "../e2e/support/paths";

test.skip(process.platform === "win32", "npm's commands are batch files there.");
test.setTimeout(600_000);

let scratch: string;
let checkout: string;

/** Without the variables of the npm that runs these tests, as in a user's shell. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

test.beforeEach(() => {
  scratch = realpathSync(mkdtempSync(join(tmpdir(), "ole-inspector-")));
  checkout = join(scratch, "checkout");
  const made = [join(ROOT, "dist"), join(ROOT, ".git"), OUTPUT];
  const filter = (path: string): boolean => !made.includes(path) && basename(path) !== "node_modules";
  cpSync(ROOT, checkout, { recursive: true, filter });
});

test.afterEach(() => rmSync(scratch, { recursive: true, force: true }));

function expectToRun(command: string): void {
  rmSync(checkout, { recursive: true });
  expect(run(scratch, command, "--help")).toContain("ole-inspector");
  const args = ["cat", sample("letter-encrypted.docx"), "EncryptedPackage/word/document.xml", "--password", PASSWORD];
  expect(run(scratch, command, ...args)).toContain("Dear harbour master");
}

test("the command line installs from npm pack, alone, and runs outside the checkout", () => {
  symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"));
  run(checkout, "npm", "pack", "--pack-destination", scratch);
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"))!;
  run(scratch, "npm", "install", "--global", "--prefix", "global", `./${tarball}`);
  const installed = join(scratch, "global", "lib", "node_modules", "ole-inspector");
  expect(readdirSync(join(installed, "dist")).sort()).toEqual([
    "THIRD-PARTY-NOTICES.txt",
    "cli.cache",
    "cli.js",
    "cli.main.js",
    "code-pages.js",
    "hash-thread.js",
  ]);
  expect(
    readdirSync(installed)
      .filter((name) => name !== "README.md")
      .sort(),
  ).toEqual(["LICENSE", "dist", "package.json"]);
  expectToRun(join(scratch, "global", "bin", "ole-inspector"));
});

test("the command line installs into a project from a git URL", () => {
  commitAll(checkout);
  const project = join(scratch, "project");
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  run(project, "npm", "install", "--prefer-offline", `git+${pathToFileURL(checkout)}`);
  expectToRun(join(project, "node_modules", ".bin", "ole-inspector"));
});

test("the command line installs globally from a git URL", () => {
  commitAll(checkout);
  run(
    scratch,
    "npm",
    "install",
    "--global",
    "--prefix",
    join(scratch, "global"),
    "--prefer-offline",
    `git+${pathToFileURL(checkout)}`,
  );
  expectToRun(join(scratch, "global", "bin", "ole-inspector"));
});
