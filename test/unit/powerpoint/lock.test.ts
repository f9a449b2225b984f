import { expect, test } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { decryptedCopy } from "../../../src/inspection/export";
import { changed, faultsOf, named, streamsOf } from "../officeart/support";
import { fixture, inspect, pathsOf, structuresOf } from "../support/inspect";

const MAIN = "PowerPoint Document";
const encrypted = fixture("powerpoint/tides-default-password.ppt");
const plain = streamsOf(fixture("powerpoint/tides.ppt"));

test("while locked, the edits and the encryption header are decoded, and no object is", async () => {
  const inspection = await inspect(fixture("samples/slides-encrypted.ppt"));
  const names = (await structuresOf(inspection, MAIN)).map(({ name }) => name);
  expect(new Set(names)).toEqual(
    new Set(["Encrypted", "CryptSession10Container", "PersistDirectoryAtom", "UserEditAtom"]),
  );
  expect(inspection.outerLock?.view).toMatchObject({ scheme: "rc4-cryptoapi", state: "locked" });
});

test("the default password opens the objects and the pictures", async () => {
  const inspection = await inspect(encrypted);
  expect(inspection.outerLock?.view.unlockedWith).toBe("default password");
  expect(readAll((await inspection.stream("Pictures")).source)).toEqual(plain.Pictures);
  expect(await pathsOf(inspection)).toContain(`${MAIN}/ExOleObjStg 4/WordDocument`);
  expect((await inspection.outerLock?.verify(new Job()))?.verdicts.content).toBe("ok");
});

test("an object's block number is its persist identifier", async () => {
  const inspection = await inspect(encrypted);
  const structures = await structuresOf(inspection, MAIN);
  const stream = await inspection.stream(MAIN);
  const blockOf = (name: string) =>
    inspection.outerLock?.key?.blockAt(stream, named(structures, name).ranges[0]![0])?.name;
  expect(named(structures, "SlideContainer").summary).toBe("slide 1, persist object 3");
  expect([blockOf("SlideContainer"), blockOf("UserEditAtom")]).toEqual(["RC4 block 3", undefined]);
});

test("the copy needs no password, and keeps nothing of the encryption", async () => {
  const inspection = await inspect(encrypted);
  const [[offset, length]] = named(await structuresOf(inspection, MAIN), "CryptSession10Container").ranges as [
    [number, number],
  ];
  const verifier = streamsOf(encrypted)[MAIN]!.subarray(offset + length - 20, offset + length);
  const copy = readAll(await decryptedCopy(inspection));
  const reopened = await inspect(copy);
  expect(reopened.outerLock).toBeUndefined();
  expect(await faultsOf(copy)).toEqual([]);
  expect(await pathsOf(reopened)).toEqual(expect.arrayContaining(["Pictures/Picture 1.png", "\x05SummaryInformation"]));
  expect(Buffer.from(copy).includes(Buffer.from(verifier))).toBe(false);
});

test("a writer that leaves Pictures in the clear is told so", async () => {
  const file = changed(encrypted, (streams) => (streams.Pictures = plain.Pictures!));
  expect(await faultsOf(file)).toEqual(["error ppt.encrypted-bytes"]);
});
