import { expect, test } from "vitest";
import { withRecordedBugs } from "../../../src/inspection/bugs";
import { decodeWhole } from "../../fuzz/exercise";
import { useFaultyFormat } from "../support/faulty-format";
import { inspect } from "../support/inspect";
import { fileOf, serve } from "./support";

useFaultyFormat();
const bug = expect.stringContaining("oops");

test("a label's bug is on its row and its field, and is kept for the findings", async () => {
  const { calls, inspection } = await serve(fileOf({ Labels: Uint8Array.of(1, 9) }));
  const row = (await calls.locate({ path: "Labels", offset: 1 })).trail.at(-1)!;
  expect(row).toMatchObject({ name: "Record", bug });
  expect((await calls.fields(row.address, [], 0, 9)).rows).toMatchObject([{ name: "value", value: 9, bug }]);
  expect(withRecordedBugs(inspection, [])).toMatchObject([{ rule: "inspector.bug", path: "Labels", ranges: [[1, 1]] }]);
});

test("a stream whose outline fails says so among its facts", async () => {
  const { calls } = await serve(fileOf({ Outline: Uint8Array.of(1) }));
  const { address } = (await calls.locate({ path: "Outline" })).trail.at(-1)!;
  await calls.rows(address, 0, 9);
  expect((await calls.fields(address, [], 0, 99)).rows.at(-1)).toMatchObject({ bug });
});

test("a preview's bug costs no row", async () => {
  const { calls } = await serve(fileOf({ Picture: Uint8Array.of(1), Preview: Uint8Array.of(1) }));
  expect((await calls.rows([], 1, 9)).rows).toMatchObject([{ name: "Picture" }, { name: "Preview", bug }]);
  await expect(calls.image("Picture")).rejects.toThrow(/^inspector\.bug: .*oops/);
});

test.each(["Labels", "Items", "Picture"])("the fuzzer fails on a bug in %s", async (name) => {
  await expect(decodeWhole(await inspect(fileOf({ [name]: Uint8Array.of(9) })))).rejects.toThrow("oops");
});
