import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { EXCEL_DEFAULT_PASSWORD } from "../../../src/crypto/schemes/default-passwords";
import { Exports } from "../../../src/editor/worker/exports";
import { textOf } from "../../../src/editor/worker/text";
import { RT } from "../../../src/formats/powerpoint/records/types";
import {
  CANONICALISATION,
  DECODING,
  DEFAULT_PASSWORD_ROUNDS,
  INFLATION,
  PARTS,
  PROBLEMS,
  STRUCTURES,
  XML,
  XML_TREES,
  type Budget,
} from "../../../src/formats/shared/budget";
import { check } from "../../../src/inspection/check";
import { compare } from "../../../src/inspection/compare";
import { fileOf, join, repeated } from "../../fuzz/hostile/kit";
import { header, presentation, rec, workbook } from "../../fuzz/hostile/records";
import { Id } from "../biff/ids";
import { SPIN_COUNT, agileStreams } from "../crypto/package-writer";
import { serve, workbookFile } from "../inspection/support";
import { PNG } from "../officeart/support";
import { compoundFile, u32, u8, zeros } from "../support/bytes";
import { findingsOf, structuresOf } from "../support/inspect";
import { Brt } from "../xlsb/ids";
import { SHEET, brt, row, sheetPart, wide, xlsb } from "../xlsb/support";
import { packageOf, relationships, zipOf } from "../zip/support";

const [KB, MB] = [1 << 10, 1 << 20];

/** Serves a file with every budget scaled so that `budget` comes to `total`. */
async function serveWith(file: Uint8Array, budget: Budget, total: number) {
  const served = await serve(file);
  served.inspection.budgetShare = (total + 0.5) / served.inspection.pass().total(budget);
  const limits = async () =>
    (await check(served.inspection, new Job())).filter(({ rule }) => rule === "inspector.limit");
  /** What a pass makes of each node. */
  const kinds = async () => {
    const found: Record<string, string | undefined> = {};
    for await (const { path, kind } of served.inspection.walk(new Job())) found[path] = kind;
    return found;
  };
  return { ...served, limits, kinds };
}

const OBJECT = fileOf({ Workbook: rec(Id.BOF, u32(0x00050600), zeros(12)), Filler: zeros(100 * KB) });
const spaced = (root: string) => `<${root}>${" ".repeat(100 * KB)}</${root}>`;

function deck(object: Uint8Array) {
  const body = join(u32(object.length), deflateSync(object));
  return presentation(u8(), { objects: [join(header(1 << 4, RT.ExternalOleObjectStg, body.length), body)] });
}

describe.each([
  { budget: INFLATION, file: zipOf({ "a.bin": OBJECT }), total: 90 * KB, kind: "compound file" },
  { budget: DECODING, file: zipOf({ "a.bin": OBJECT }), total: 50 * KB, kind: "compound file" },
  { budget: INFLATION, file: deck(OBJECT), total: 90 * KB, kind: "compound file" },
  { budget: DECODING, file: deck(OBJECT), total: 50 * KB, kind: "compound file" },
  { budget: XML, file: packageOf("a.xml", { "a.xml": spaced("a") }), total: 50 * KB, kind: "XML" },
  {
    budget: XML_TREES,
    file: packageOf("a.xml", { "a.xml": "<a/>", "_rels/a.xml.rels": spaced("Relationships") }),
    total: 50 * KB,
    kind: "XML",
  },
  {
    budget: PARTS,
    // Stored, so that no other budget is met first.
    file: zipOf({ "a.zip": zipOf({ b: "1" }, 0) }, 0),
    total: 5,
    kind: "ZIP archive",
  },
])("what is past the limit on $budget.name, case %#", ({ budget, file, total, kind }) => {
  const overBudget = async () => {
    const kinds = Object.entries(await (await serveWith(file, budget, total)).kinds());
    const paths = kinds.filter(([, kind]) => kind === `past the limit on ${budget.name}`).map(([path]) => path);
    expect(paths).toHaveLength(1);
    return paths[0]!;
  };

  /** All that a user can get of one stream. */
  async function select({ calls, inspection }: Awaited<ReturnType<typeof serve>>, path: string) {
    const { trail } = await calls.locate(await calls.goTo(1, "name", path, ""));
    const { address } = trail.at(-1)!;
    const exports = new Exports();
    const { id, length } = await exports.prepare(inspection, { kind: "stream", path, stored: false }, new Job());
    const stream = await inspection.stream(path);
    return {
      info: await calls.stream(path),
      rows: await calls.rows(address, 0, 10),
      fields: await calls.fields([...address, 0], [], 0, 10),
      end: (await calls.page(path, length - 16, 16)).bytes,
      saved: Buffer.from(exports.read(id, 0, length)).toString("latin1"),
      text: kind === "XML" && textOf(stream, false),
    };
  }

  test.each(["before", "during", "after"])("is whole when selected %s a check, which does not change", async (when) => {
    const path = await overBudget();
    const expected = await select(await serve(file), path);
    expect(expected.info.kind).toBe(kind);
    const findings = await (await serveWith(file, budget, total)).calls.findings(2);
    expect(findings.map(({ rule }) => rule)).toContain("inspector.limit");

    const served = await serveWith(file, budget, total);
    if (when === "before") expect(await select(served, path)).toEqual(expected);
    const checking = served.calls.findings(2);
    if (when === "after") await checking;
    expect(await select(served, path)).toEqual(expected);
    expect(await checking).toEqual(findings);
  });
});

test("embedded objects that compress 50 times are within the budgets", async () => {
  const object = fileOf({ Picture: zeros(1.5 * MB) });
  const file = zipOf({ "1.bin": object, "2.bin": object });
  expect(await findingsOf(file)).toEqual([]);
});

test("a selected sheet shows the strings of a part that the check passed over, and gets no false finding", async () => {
  const strings = join(brt(Brt.SSTItem, u8(0), wide("kept")), brt(Brt.SSTItem, u8(0), wide(" ".repeat(30_000))));
  const file = xlsb(sheetPart([row(0), brt(Brt.CellIsst, u32(0, 0, 0))]), [], { "xl/sharedStrings.bin": strings });
  const { inspection, calls } = await serveWith(file, DECODING, 10 * KB);
  const findings = (await calls.findings(1)).filter(({ rule }) => !rule.startsWith("opc."));
  expect(findings).toMatchObject([{ rule: "inspector.limit", path: "xl/sharedStrings.bin" }]);
  const cell = (await structuresOf(inspection, SHEET)).find(({ id }) => id === Brt.CellIsst);
  expect(cell?.summary).toContain("kept");
});

test("a walk from a named node is charged only for what is packed inside its parts", async () => {
  const file = zipOf({ "in/a.bin": OBJECT, "in/b.zip": zipOf({ "c.bin": OBJECT }) });
  const { inspection } = await serveWith(file, DECODING, 50 * KB);
  const overBudget = async (from: string) => {
    const paths: string[] = [];
    for await (const node of inspection.walk(new Job(), await inspection.node(from))) {
      if (node.overBudget) paths.push(node.path);
    }
    return paths;
  };
  expect(await overBudget("")).toEqual(["in/a.bin", "in/b.zip/c.bin"]);
  expect(await overBudget("in")).toEqual(["in/b.zip/c.bin"]);
  expect(await overBudget("in/b.zip")).toEqual([]);
});

test("Go To finds a cell in a workbook that a pass leaves out", async () => {
  const { calls, limits } = await serveWith(zipOf({ "a.bin": workbookFile() }), DECODING, 8 * KB);
  expect(await limits()).toMatchObject([{ path: "a.bin" }]);
  expect(await calls.goTo(1, "name", "B3", "")).toMatchObject({ path: "a.bin/Workbook" });
});

test("a listing does not open a container that is past its budget, and selecting it does", async () => {
  const { calls } = await serveWith(zipOf({ "a.bin": OBJECT }), INFLATION, 90 * KB);
  const listed = (await calls.rows([], 0, 10)).rows.at(-1)!;
  expect([listed.name, listed.summary, listed.expandable]).toEqual(["a.bin", undefined, true]);
  expect((await calls.rows(listed.address, 0, 10)).rows.map(({ name }) => name)).toContain("Filler");
});

test("a comparison says which streams it could not inflate", async () => {
  const side = async (last: number) =>
    (await serveWith(zipOf({ a: join(zeros(100 * KB), u8(last)) }), INFLATION, 90 * KB)).inspection;
  const { differences } = await compare(await side(1), await side(2), new Job());
  expect(differences).toMatchObject([{ path: "a", field: "not compared" }]);
});

test("relationships parts share one budget", async () => {
  const xml = relationships() + " ".repeat(30 * KB);
  const file = packageOf("a.xml", { "a.xml": "<a/>", "_rels/a.xml.rels": xml, "_rels/b.xml.rels": xml });
  expect(await (await serveWith(file, XML_TREES, 50 * KB)).limits()).toMatchObject([{ path: "_rels/b.xml.rels" }]);
});

test("a blank picture does not count as data to decode", async () => {
  const file = zipOf({ "blank.png": join(PNG, zeros(100 * KB)), "blank.dat": zeros(100 * KB) });
  expect(await (await serveWith(file, DECODING, 50 * KB)).limits()).toMatchObject([{ path: "blank.dat" }]);
});

test("a pass tries the default password on only so many packages, and a selected one is always tried", async () => {
  const streams = Object.entries(agileStreams({ password: Buffer.from(EXCEL_DEFAULT_PASSWORD, "utf16le") }));
  const inEach = ["1", "2", "3"].flatMap((storage) => streams.map(([name, bytes]) => [`${storage}/${name}`, bytes]));
  const file = compoundFile(Object.fromEntries(inEach));
  const { inspection, calls } = await serveWith(file, DEFAULT_PASSWORD_ROUNDS, 2 * SPIN_COUNT);
  await calls.findings(1);
  expect(inspection.locks.map(({ view }) => view.state)).toEqual(["unlocked", "unlocked", "locked"]);
  expect(await calls.stream("3/EncryptedPackage")).toMatchObject({ state: "decrypted" });
  expect(readAll((await inspection.stream("3/EncryptedPackage")).payload).subarray(0, 2)).toEqual(u8(0x50, 0x4b));
});

test("signatures share one budget for canonicalising", async () => {
  const transform = '<Transform Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"/>';
  const reference = `<Reference URI="/a.xml"><Transforms>${transform}</Transforms></Reference>`;
  const xml = `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo>${reference}</SignedInfo></Signature>`;
  const parts = { "a.xml": spaced("a"), "_xmlsignatures/1.xml": xml, "_xmlsignatures/2.xml": xml };
  const { calls } = await serveWith(packageOf("a.xml", parts), CANONICALISATION, 150 * KB);
  const { signatures } = await calls.protectionsAndSignatures(1);
  const refused = signatures.map((each) => JSON.stringify(each).includes("more XML than is canonicalised"));
  expect(refused).toEqual([false, true]);
});

test("a check decodes only so many structures", async () => {
  const file = workbook(zeros(0), repeated(rec(Id.CalcIter, u8(0, 0)), 3000));
  const { limits } = await serveWith(file, STRUCTURES, 2000);
  expect(await limits()).toMatchObject([{ path: "Workbook", message: expect.stringContaining("limit on structures") }]);
});

test("a flood of faulty records is cut short, and the last of them can still be selected", async () => {
  const { calls } = await serveWith(workbook(zeros(0), repeated(rec(Id.Number), 5000)), PROBLEMS, 2000);
  const findings = await calls.findings(1);
  expect(findings.find(({ rule }) => rule === "record.overrun")?.count).toBeLessThanOrEqual(2001);
  expect(findings.filter(({ rule }) => rule === "inspector.limit")).toMatchObject([{ path: "Workbook" }]);
  const { length } = await calls.stream("Workbook");
  const { trail } = await calls.locate({ path: "Workbook", offset: length - 8 });
  expect(trail.at(-1)?.name).toBe("Number");
});
