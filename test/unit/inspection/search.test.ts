import { describe, expect, test, vi } from "vitest";
import { Job } from "../../../src/core/util";
import { MAX_HITS } from "../../../src/inspection/search/find";
import type { Query } from "../../../src/protocol";
import { bytes, latin1, utf16, zeros } from "../support/bytes";
import { fileOf, serve, workbookFile } from "./support";

async function find(file: Uint8Array, query: Partial<Query>, password?: string) {
  const { calls, hits } = await serve(file, password);
  const { total } = await calls.find("1", { mode: "text", text: "", matchCase: false, ...query });
  return { hits, total };
}

describe("find", () => {
  const mixed = fileOf({
    Notes: bytes(latin1("\0Grüße\0"), Buffer.from("GRÜßE\0"), utf16("grüße")),
    Other: latin1("\xca\xfe\x01\xca\xff\x02"),
  });

  test("text in three encodings at once, each hit once", async () => {
    const { hits } = await find(mixed, { text: "grüße" });
    expect(hits.map(({ path, offset, length, label }) => [path, offset, length, label])).toEqual([
      ["Notes", 1, 5, "Latin-1"],
      ["Notes", 7, 7, "UTF-8"],
      ["Notes", 15, 10, "UTF-16"],
    ]);
    expect((await find(mixed, { text: "grüße", matchCase: true })).total).toBe(1);
  });

  test("a byte from 0x80 to 0x9F, by its character in Latin-1 and in 1252", async () => {
    for (const text of ["a\x85b", "a…b"]) {
      expect((await find(fileOf({ Notes: latin1("a\x85b") }), { text })).hits).toMatchObject([
        { offset: 0, length: 3 },
      ]);
    }
  });

  test("hex with wildcards", async () => {
    expect(
      (await find(mixed, { mode: "hex", text: "CA f? ?", path: "Other" })).hits.map(({ offset }) => offset),
    ).toEqual([0, 3]);
    await expect(find(mixed, { mode: "hex", text: "CAF" })).rejects.toThrow(/whole bytes/);
  });

  test("across the edge of a chunk, and past the listing limit", async () => {
    const long = fileOf({ Long: bytes(zeros(2 ** 18 - 2), latin1("edge")) });
    expect((await find(long, { text: "edge" })).hits).toMatchObject([{ offset: 2 ** 18 - 2 }]);
    const { hits, total } = await find(long, { mode: "hex", text: "00", path: "Long" });
    expect([hits.length, total]).toEqual([MAX_HITS, 2 ** 18 - 2]);
  });

  test("records by name and id, and values by field", async () => {
    expect((await find(workbookFile(), { mode: "record", text: "boundsheet" })).total).toBe(2);
    expect((await find(workbookFile(), { mode: "record", text: "0x0006" })).total).toBe(80);
    const { hits } = await find(workbookFile(), { mode: "value", text: "SUM(A7:H7)" });
    expect(hits.map(({ label }) => label)).toEqual(["Formula › formula", "Formula › formula"]);
    expect((await find(workbookFile(), { mode: "value", text: "2.37" })).hits).toMatchObject([
      { label: "Number › num" },
      { length: 8 },
    ]);
  });

  test("on plaintext only when unlocked", async () => {
    expect((await find(workbookFile("pw"), { text: "Order number 79" })).total).toBe(0);
    expect((await find(workbookFile("pw"), { text: "Order number 79" }, "pw")).total).toBe(1);
  });

  test("can be cancelled", async () => {
    const { calls } = await serve(fileOf({ Long: zeros(2 ** 20) }));
    const due = vi.spyOn(Job.prototype, "due", "get").mockReturnValue(true);
    try {
      const running = calls.find("job", { mode: "text", text: "x", matchCase: false });
      await calls.cancel("job");
      await expect(running).rejects.toThrow("Cancelled.");
    } finally {
      due.mockRestore();
    }
  });
});

test("the record list is filtered and counted", async () => {
  const { calls } = await serve(workbookFile());
  const { total, rows } = await calls.filter("1", "Workbook", "labelsst, =BOF", 1, 2);
  expect([total, ...rows.map(({ name }) => name)]).toEqual([83, "BOF", "LabelSst"]);
  expect((await calls.trail(rows[1]!.address)).at(-1)).toEqual(rows[1]);
  expect((await calls.recordCounts("2", "Workbook"))[0]).toEqual({
    name: "Number",
    id: 0x203,
    count: 640,
    bytes: 640 * 18,
  });
});
