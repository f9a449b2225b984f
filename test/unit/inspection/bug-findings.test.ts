import { expect, test } from "vitest";
import { useFaultyFormat } from "../support/faulty-format";
import { findingsOf } from "../support/inspect";
import { fileOf, serve } from "./support";

useFaultyFormat();

test.each(["Labels", "Items", "Outline", "Children", "Picture", "Preview"])("check finds a bug in %s", async (path) => {
  expect(await findingsOf(fileOf({ [path]: Uint8Array.of(9) }))).toMatchObject([{ rule: "inspector.bug", path }]);
});

test("a bug that the check did not try joins the findings once it is shown", async () => {
  const { calls } = await serve(fileOf({ Labels: new Uint8Array(100).fill(9, 99) }));
  expect(await calls.findings("1")).toEqual([]);
  await calls.locate({ path: "Labels", offset: 99 });
  expect(await calls.findings("2")).toMatchObject([{ rule: "inspector.bug", ranges: [[99, 1]] }]);
  expect(await calls.report("3")).toContain("inspector.bug");
});

test("an item that cannot be made is a row with a bug", async () => {
  const { calls } = await serve(fileOf({ Items: Uint8Array.of(1) }));
  const { address } = (await calls.locate({ path: "Items" })).trail.at(-1)!;
  expect((await calls.rows(address, 0, 9)).rows).toMatchObject([{ bug: expect.stringContaining("oops") }]);
});
