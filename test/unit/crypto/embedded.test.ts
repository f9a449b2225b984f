import { expect, test } from "vitest";
import { serve } from "../inspection/support";
import { compoundFile } from "../support/bytes";
import { PLAIN, agileFile, plainPackage } from "./package-writer";
import { PASSWORD, wide } from "./support";
import { encryptRecords, plainWorkbook, rc4Scheme } from "./workbook-writer";

const INNER = "another password";

function workbook(password: string) {
  const scheme = rc4Scheme({ keyBits: 128, password: wide(password) });
  const plain = plainWorkbook(scheme);
  return { plain, stored: encryptRecords(plain, scheme) };
}

const PART = "word/embeddings/sheet.xlsx";
const host = plainPackage(100, { [PART]: agileFile({ password: wide(INNER) }) });
const inner = workbook(INNER);
const embedded = { "MBD0001/Workbook": inner.stored };
const IN_STORAGE = { lock: "MBD0001", stream: "MBD0001/Workbook", offset: 0, plain: inner.plain };
const inPart = (lock: string) => ({ lock, stream: `${lock}/EncryptedPackage`, offset: 8, plain: PLAIN });

test.each([
  { what: "a package in a plain package", file: host, outer: false, ...inPart(PART) },
  {
    what: "a package in an encrypted package",
    file: agileFile({ plain: host }),
    outer: true,
    ...inPart(`EncryptedPackage/${PART}`),
  },
  { what: "a workbook in a plain file", file: compoundFile(embedded), outer: false, ...IN_STORAGE },
  {
    what: "a workbook in an encrypted workbook",
    file: compoundFile({ Workbook: workbook(PASSWORD).stored, ...embedded }),
    outer: true,
    ...IN_STORAGE,
  },
])("$what unlocks with its own password", async ({ file, outer, lock, stream, offset, plain }) => {
  const { inspection, calls } = await serve(file);
  const unlock = (path: string, password: string) =>
    inspection.unlock({ path, credential: { kind: "password", password } });
  const states = async () => (await calls.overview()).locks.map(({ path, state }) => [path, state]);
  const shown = async () => plain.equals(await calls.read(stream, [[offset, plain.length]], false));
  const above = outer ? [["", "unlocked"]] : [];
  if (outer) expect(await unlock("", PASSWORD)).toBe(true);

  expect(await shown()).toBe(false);
  expect(await states()).toEqual([...above, [lock, "locked"]]);
  expect(await unlock(lock, PASSWORD)).toBe(false);
  expect(await unlock(lock, INNER)).toBe(true);
  expect(await shown()).toBe(true);
  expect((await calls.findings(1)).filter(({ severity }) => severity === "error")).toEqual([]);
  expect(await states()).toEqual([...above, [lock, "unlocked"]]);
  for (const [path] of await states())
    expect((await calls.encryption(2, path!)).verdicts).toMatchObject({ password: "ok", content: "ok" });
});
