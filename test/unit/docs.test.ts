import { readFileSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { devDependencies } from "../../package.json";

const ROOT = join(__dirname, "..", "..");

/** What a fresh clone lacks until it is built or tested. The docs may cite these. */
const NOT_COMMITTED = /(^|\/)(node_modules|\.git)(\/|$)|^(dist|test\/output)(\/|$)/;
const FROM_ROOT = /^(src|test|docs|scripts|webview|media|\.ci|\.github|\.vscode)\//;
const SOURCE_FILE = /\w\.(ts|tsx|js|mjs|py)$/;

function pathsUnder(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (NOT_COMMITTED.test(path)) return [];
    return entry.isDirectory() ? [path, ...pathsUnder(path)] : [path];
  });
}

// A list, so that a wrong letter case or a path outside the repository fails on every machine.
const paths = pathsUnder(".");
const exists = (folder: string, path: string) => paths.includes(posix.join(folder, path).replace(/\/$/, ""));
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

const CODE = /^ *```[^]*?^ *```|`[^`\n]+`/gm;

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page: string) =>
  Array.from(read(page).matchAll(/^#+ (.+)/gm), ([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function isBrokenLink(page: string, link: string) {
  if (/^[a-z]+:/.test(link)) return false;
  const [path, anchor] = link.split("#");
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return !exists(".", target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

function isMissingPath(page: string, word: string) {
  if (word.includes("*") || word in devDependencies || NOT_COMMITTED.test(word)) return false;
  if (word.startsWith("../")) return !exists(posix.dirname(page), word);
  if (FROM_ROOT.test(word)) return !exists(".", word);
  // A source file may be cited by the end of its path.
  return SOURCE_FILE.test(word) && !paths.some((path) => `/${path}`.endsWith(`/${word}`));
}

describe.each(paths.filter((path) => path.endsWith(".md")))("%s", (page) => {
  test("has no broken relative link", () => {
    const prose = read(page).replace(CODE, "");
    const links = Array.from(prose.matchAll(/\]\(([^)\s]+)\)/g), ([, link]) => link!);
    expect(links.filter((link) => isBrokenLink(page, link))).toEqual([]);
  });

  test("cites only paths that the repository has", () => {
    const words = (read(page).match(CODE) ?? []).flatMap((code) => code.match(/[\w.*/-]*[\w*/]/g) ?? []);
    expect(words.filter((word) => isMissingPath(page, word))).toEqual([]);
  });
});
