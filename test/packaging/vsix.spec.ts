import { strFromU8, unzipSync } from "fflate";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { ROOT } from "../../scripts/install";
import { VSIX } from "../../scripts/package";
import { WEBVIEW_COMMANDS } from "../../src/protocol";

const packed = (): Record<string, Uint8Array> => unzipSync(readFileSync(VSIX));
const textOf = (name: string): string => strFromU8(packed()[`extension/${name}`]!);

test("the .vsix holds only what runs and the pages that VS Code shows, in under 2.5 MB", () => {
  expect(statSync(VSIX).size).toBeLessThan(2_500_000);
  const names = Object.keys(packed()).flatMap((name) => /^extension\/(.*)/.exec(name)?.[1] ?? []);
  expect(names.filter((name) => !/^readme\.md$/i.test(name)).sort()).toEqual([
    "LICENSE.txt",
    "changelog.md",
    "dist/THIRD-PARTY-NOTICES.txt",
    "dist/code-pages.js",
    "dist/codicon.ttf",
    "dist/extension.node.js",
    "dist/extension.web.js",
    "dist/hash-thread.js",
    "dist/webview.css",
    "dist/webview.js",
    "dist/worker.node.js",
    "dist/worker.web.js",
    "media/icon.png",
    "package.json",
  ]);
});

test("the manifest describes the extension, and activates it only for its own editors and commands", () => {
  const manifest = JSON.parse(textOf("package.json"));
  expect(manifest).toMatchObject({
    icon: "media/icon.png",
    categories: expect.arrayContaining(["Visualizers"]),
    keywords: expect.arrayContaining(["BIFF"]),
    activationEvents: [],
    capabilities: { untrustedWorkspaces: { supported: true }, virtualWorkspaces: true },
  });
  expect(manifest.contributes.commands.map(({ command }: { command: string }) => command)).toEqual(
    expect.arrayContaining(WEBVIEW_COMMANDS.map((name) => `oleInspector.${name}`)),
  );
});

test("the extension's page has the manual, and no picture or link that it could not show", () => {
  const page = textOf("readme.md");
  expect(page).toMatch(/^# OLE Inspector\n\nWireshark for Office files/);
  for (const heading of ["## What it does", "## Limits", "## The editor", "### Keys"]) expect(page).toContain(heading);
  expect(page).not.toMatch(/!\[|\]\(|<img|npm (run|start|test)/);
});

test("the changelog has the packaged version, and no link that VS Code could not follow", () => {
  const changelog = textOf("changelog.md");
  expect(changelog.split("\n")).toContain(`## ${JSON.parse(textOf("package.json")).version}`);
  expect(changelog).not.toMatch(/\]\((?!https:)/);
});

test("the notices give the licences of what is bundled, and of nothing that only builds it", () => {
  const notices = textOf("dist/THIRD-PARTY-NOTICES.txt");
  for (const name of [
    "@vscode/webview-ui-toolkit",
    "@vscode/codicons",
    "cfb",
    "codepage",
    "iconv-lite",
    "preact",
    "saxes",
  ]) {
    expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(.+\\)$`, "m"));
  }
  expect(notices).toContain("Apache License");
  expect(notices).not.toMatch(/^(esbuild|vitest) /m);
});

test("the lockfiles tie no one to a registry", () => {
  for (const lockfile of ["package-lock.json", "test/hosts/package-lock.json"]) {
    expect(readFileSync(join(ROOT, lockfile), "utf8")).not.toContain('"resolved"');
  }
});
