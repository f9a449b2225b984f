import { expect, test } from "vitest";
import { decodeItem, type Problem } from "../../../src/core/decode";
import { MAX_XML_NODES, childElements, parseXml } from "../../../src/core/text";
import { latin1, zeros } from "../support/bytes";
import { findingsOf } from "../support/inspect";
import { packageOf, relationships } from "../zip/support";

const limitsIn = async (file: Uint8Array) => (await findingsOf(file)).filter(({ rule }) => rule === "inspector.limit");

test("a structure whose source reads short keeps its fields, and the rest is unknown", () => {
  const source = { length: 20, read: (offset: number, length: number) => zeros(4).subarray(offset, offset + length) };
  const problems: Problem[] = [];
  const { fields } = decodeItem(
    source,
    { name: "Short", ranges: [[0, 20]], decode: (r) => [r.u32("first"), r.u32("second")] },
    (problem) => problems.push(problem),
  );
  expect(fields).toMatchObject([{ name: "first" }, { type: "unknown", ranges: [[4, 16]], value: undefined }]);
  expect(problems.map(({ rule }) => rule.id)).toEqual(["record.overrun"]);
});

test("a part whose tree is cut short says so, and one that needs no tree does not", async () => {
  const xml = `<a>${"<b/> ".repeat(MAX_XML_NODES / 2)}</a>`;
  const file = packageOf("word/document.xml", { "word/document.xml": xml, "word/settings.xml": xml });
  expect(await limitsIn(file)).toMatchObject([
    { path: "word/settings.xml", message: expect.stringContaining("more than 400,000 nodes") },
  ]);
}, 60_000);

test("what is dropped from a tree does not count towards its nodes", () => {
  const item = `<b ${Array.from({ length: 99 }, (_, at) => `a${at}=""`).join(" ")}/> `;
  const count = MAX_XML_NODES / 100 + 1;
  let seen = 0;
  const { root, error } = parseXml(latin1(`<a>${item.repeat(count)}<c/></a>`), 0, ({ local }) => {
    if (local === "b") seen++;
    return local === "b";
  });
  expect([seen, error, childElements(root).map(({ name }) => name)]).toEqual([count, undefined, ["c"]]);
  expect(root?.children).toHaveLength(2);
}, 60_000);

test("the last of a sheet's 65,530 relationships is checked", async () => {
  const links = Array<[string, string]>(65_529).fill(["hyperlink", 'x" TargetMode="External']);
  const file = packageOf("a.xml", { "a.xml": "<a/>", "_rels/a.xml.rels": relationships(...links, ["image", "lost"]) });
  expect(await findingsOf(file)).toMatchObject([
    { rule: "opc.relationship", message: expect.stringContaining("lost") },
  ]);
}, 60_000);
