import {
  appendFileSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { readInto } from "../../../src/core/bytes";
import { fileSource } from "../../../src/core/bytes/file-source.node";
import { fileError } from "../../../src/core/util/local-file.node";
import { deviceAt } from "../../../src/core/util/output-target.node";

const LARGE = 9 << 20;
const folder = realpathSync(mkdtempSync(join(tmpdir(), "ole-inspector-")));
afterAll(() => rmSync(folder, { recursive: true }));

/** Dated long ago, since a file system's clock may not tick between two writes. */
function written(name: string, length: number, byte: number = 1) {
  const path = join(folder, name);
  writeFileSync(path, Buffer.alloc(length, byte));
  utimesSync(path, 1000, 1000);
  return path;
}

describe("reading", () => {
  test.runIf(process.platform === "linux")("no handle is held between reads", () => {
    const path = written("idle", LARGE);
    expect([...fileSource(path).read(LARGE - 2, 10)]).toEqual([1, 1]);
    const targets = readdirSync("/proc/self/fd").map((handle) => {
      try {
        return readlinkSync(`/proc/self/fd/${handle}`);
      } catch {
        return "the listing's own handle";
      }
    });
    expect(targets).not.toContain(path);
  });

  test.each<[string, (path: string) => void]>([
    ["rewritten at the same size", (path) => writeFileSync(path, Buffer.alloc(LARGE, 2))],
    ["made longer", (path) => appendFileSync(path, "more")],
    ["cut short", (path) => truncateSync(path, 10)],
    ["replaced", (path) => renameSync(written("next", LARGE + 1, 2), path)],
  ])("a large file that is %s between two reads is not mixed with its old self", (name, change) => {
    const path = written(name, LARGE);
    const onFailure = vi.fn();
    const source = fileSource(path, onFailure);
    expect(source.read(0, 1)[0]).toBe(1);
    change(path);
    const changed = expect.objectContaining({ code: "changed", message: `${path} changed while it was being read.` });
    expect(() => source.read(1 << 20, 1)).toThrow(changed);
    expect(() => readInto(source, 0, new Uint8Array(8))).toThrow(changed);
    expect(onFailure.mock.calls).toEqual([[changed], [changed]]);
  });

  test("a small file can still be read once it is gone", () => {
    const path = written("small", 3);
    const source = fileSource(path);
    rmSync(path);
    expect([...source.read(0, 3)]).toEqual([1, 1, 1]);
    expect(() => fileSource(path)).toThrow(`Cannot read ${path}: it does not exist.`);
    expect(() => fileSource(folder)).toThrow(/it is a folder/);
  });

  test("a lock is named as one", () => {
    const raw = Object.assign(new Error("EBUSY: resource busy or locked, open 'a.xls'"), { code: "EBUSY" });
    expect(fileError("read", "a.xls", raw)).toMatchObject({
      code: "busy",
      message: "Cannot read a.xls: another program has locked it.",
    });
  });
});

describe("an output's path", () => {
  test.each(["NUL", "nul:", "C:\\out\\Nul", "out/nul"])("%s is the null device on Windows", (path) => {
    expect(deviceAt(path, "win32")).toBe("\\\\.\\nul");
  });

  test.each(["CON", "nul.docx", "C:\\out\\aux.tar.gz", "COM1", "lpt9:", "CONOUT$", "nul .txt"])(
    "%s is refused on Windows",
    (path) => expect(() => deviceAt(path, "win32")).toThrow(/keeps that name for a device/),
  );

  test("a pipe is written to on Windows, and names that only look like devices are files", () => {
    expect(deviceAt("\\\\.\\pipe\\out", "win32")).toBe("\\\\.\\pipe\\out");
    for (const path of ["null.docx", "console", "com10", "\\\\.\\C:\\out.docx"]) {
      expect(deviceAt(path, "win32")).toBeUndefined();
    }
    expect(deviceAt(join(folder, "NUL"), "linux")).toBeUndefined();
  });

  test("standard output is never replaced, even when it is a file", () => {
    for (const path of ["/dev/stdout", "/dev/fd/99"]) expect(deviceAt(path, "linux")).toBe(path);
  });
});
