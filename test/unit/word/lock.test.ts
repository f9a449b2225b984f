import { describe, expect, test } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { decryptedCopy } from "../../../src/inspection/export";
import { changed, faultsOf, streamsOf } from "../officeart/support";
import { compoundFile } from "../support/bytes";
import { field, fixture, inspect, structuresOf } from "../support/inspect";

const PASSWORD = "lighthouse";

describe.each([
  ["xor", "word/logbook-xor.doc", "Keeper’s log"],
  ["rc4", "word/logbook-rc4.doc", "Keeper’s log"],
  ["rc4-cryptoapi", "samples/letter-encrypted.doc", "Dear harbour master,"],
])("%s", (scheme, path, words) => {
  const file = fixture(path);
  const textOf = async (data: Uint8Array, password?: string, stream = "WordDocument") => {
    const preview = (await (await inspect(data, password)).stream(stream)).content?.preview;
    return preview?.kind === "text" ? preview.text() : undefined;
  };

  test("while locked, only the start of the FIB is decoded", async () => {
    const inspection = await inspect(file, "not this one");
    expect(inspection.outerLock?.view).toMatchObject({ scheme, state: "locked" });
    const [fib, rest, ...more] = await structuresOf(inspection, "WordDocument");
    expect(fib!.ranges).toEqual([[0, 68]]);
    expect(field(fib, "fEncrypted").value).toBe(true);
    expect([rest!.fields.map(({ type }) => type), more]).toEqual([["encrypted"], []]);
  });

  test("the password gives the text, and the content is judged sound", async () => {
    expect(await textOf(file, PASSWORD)).toContain(words);
    const verification = await (await inspect(file, PASSWORD)).outerLock?.verify(new Job());
    expect(verification?.verdicts.content).toBe("ok");
  });

  test("the copy needs no password", async () => {
    const copy = readAll(await decryptedCopy(await inspect(file, PASSWORD)));
    expect((await inspect(copy)).outerLock).toBeUndefined();
    expect(await textOf(copy)).toContain(words);
  });

  test("embedded in a plain document, it unlocks on its own", async () => {
    const inner = Object.entries(streamsOf(file)).map(([name, data]) => [`ObjectPool/_1/${name}`, data] as const);
    const outer = compoundFile({ ...streamsOf(fixture("word/logbook.doc")), ...Object.fromEntries(inner) });
    expect(await textOf(outer)).toContain("Keeper’s log");
    expect(await textOf(outer, undefined, "ObjectPool/_1/WordDocument")).toBeUndefined();
    expect(await textOf(outer, PASSWORD, "ObjectPool/_1/WordDocument")).toContain(words);
  });
});

test("RC4 is re-keyed every 512 bytes of each stream", async () => {
  const inspection = await inspect(fixture("word/logbook-rc4.doc"), PASSWORD);
  const blockAt = async (path: string, offset: number) =>
    inspection.outerLock?.key?.blockAt(await inspection.stream(path), offset)?.name;
  expect(await blockAt("WordDocument", 67)).toBeUndefined();
  expect(await blockAt("WordDocument", 1024)).toBe("RC4 block 2");
  expect(await blockAt("1Table", 51)).toBeUndefined();
  expect(await blockAt("1Table", 52)).toBe("RC4 block 0");
  expect(readAll((await inspection.stream("Data")).source)).toEqual(streamsOf(fixture("word/logbook.doc")).Data);
});

test.each(["Data", "1Table"])("a writer that leaves %s in the clear is told so", async (name) => {
  const plain = streamsOf(fixture("word/logbook.doc"))[name]!;
  const file = changed(fixture("word/logbook-xor.doc"), (streams) => (streams[name] = plain));
  expect(await faultsOf(file, PASSWORD)).toEqual(["error word.encrypted-bytes"]);
});
