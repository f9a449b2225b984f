import { linkSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import type { Uri } from "vscode";
import { Cancelled } from "../../../src/core/util";
import { localAccess } from "../../../src/editor/files/local-access.node";

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "ole-inspector-"))));
afterEach(() => rmSync(folder, { recursive: true }));

const at = (name: string): Uri => ({ scheme: "file", fsPath: join(folder, name) }) as Uri;

async function* chunks(failure?: Error): AsyncGenerator<Uint8Array> {
  yield Uint8Array.of(1, 2);
  if (failure) throw failure;
  yield Uint8Array.of(3);
}

test("a write replaces its target and leaves nothing else", async () => {
  writeFileSync(at("out").fsPath, "old");
  await localAccess.write(at("out"), chunks());
  expect([...readFileSync(at("out").fsPath)]).toEqual([1, 2, 3]);
  expect(readdirSync(folder)).toEqual(["out"]);
});

test("a write that is cancelled half-way leaves the old file and no partial one", async () => {
  writeFileSync(at("out").fsPath, "old");
  await expect(localAccess.write(at("out"), chunks(new Cancelled()))).rejects.toBeInstanceOf(Cancelled);
  expect(readFileSync(at("out").fsPath, "utf8")).toBe("old");
  expect(readdirSync(folder)).toEqual(["out"]);
});

test("a write that cannot be done says why", async () => {
  await expect(localAccess.write(at("missing/out"), chunks())).rejects.toThrow(/Cannot write .*: no such file/);
  await expect(localAccess.write(at(""), chunks())).rejects.toThrow(/not an ordinary file/);
});

test("a file is known under another name", () => {
  for (const name of ["a", "b"]) writeFileSync(at(name).fsPath, "same");
  linkSync(at("a").fsPath, at("link").fsPath);
  expect(["link", "b", "new"].map((name) => localAccess.isSame(at(name), at("a")))).toEqual([true, false, false]);
});
