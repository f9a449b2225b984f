import { expect, test } from "vitest";
import { Id, OldId } from "../biff/ids";
import { decodeRecord, rec, workbook } from "../biff/support";
import { bytes, u16, zeros } from "../support/bytes";
import { field, findingsOf } from "../support/inspect";
import { ADD, attr, exp, formulaAt, formulaOf, func, funcVar, int, name, ref3d, sized, type Part } from "./support";

const BROKEN: [string, string, Part[]][] = [
  ["an operator without its operand", "formula.stack", [int(1), ADD]],
  ["two results", "formula.stack", [int(1), int(2)]],
  ["a byte that is no token", "formula.token", [int(1), [0x37, 1, 2]]],
  ["a token that cce cuts", "formula.size", [[0x1e, 1]]],
  ["a function that is not in the table", "formula.function", [func(0x7000)]],
  ["PtgFunc for a function with optional arguments", "formula.function", [int(1), func(4)]],
  ["a name that is not defined", "formula.reference", [name(1)]],
  ["an XTI that does not exist", "formula.reference", [ref3d(0)]],
  ["a shared formula that does not exist", "formula.reference", [exp(0, 0)]],
  ["an array without its values", "record.overrun", [bytes([0x60], zeros(7))]],
];

test.each(BROKEN)("%s has no text, and one finding", async (_, rule, tokens) => {
  const { text, formula, rules } = await formulaOf(tokens);
  expect({ text, rules }).toEqual({ text: undefined, rules: [rule] });
  expect(formula.meaning).toMatch(/^cannot be worked out: /);
});

test.each(BROKEN)("check finds %s", async (_, rule, tokens) => {
  const found = async (tokens: Part[]) =>
    (await findingsOf(workbook({ sheets: { Sheet1: [formulaAt(0, 0, tokens)] } }))).map((finding) => finding.rule);
  const usual = await found([int(1)]);
  expect((await found(tokens)).filter((id) => !usual.includes(id))).toEqual([rule]);
});

test("the tokens before a bad byte are kept, and the rest is unknown", async () => {
  const { formula } = await formulaOf([int(7), [0x37, 1, 2]]);
  expect([...formula.fields!].map(({ name, type }) => [name, type])).toEqual([
    ["PtgInt", "struct"],
    ["unknown", "unknown"],
  ]);
});

test("a cce past the end of the record keeps the tokens", async () => {
  const record = await decodeRecord(rec(Id.Formula, zeros(20), u16(9), int(7)));
  expect(record.problems).toMatchObject([{ rule: { id: "formula.size" }, found: 9, expected: 3 }]);
  expect(field(record, "formula").value).toBeUndefined();
  expect(field(record, "integer").value).toBe(7);
});

test("a wrong count of arguments, or a jump into a token, leaves the text", async () => {
  expect(await formulaOf([int(1), int(2), funcVar(2, 15)])).toMatchObject({
    text: "SIN(1,2)",
    rules: ["formula.function"],
  });
  const jump = [int(1), attr(0x02, 6), int(2), attr(0x08, 3), funcVar(2, 1)];
  expect(await formulaOf(jump)).toMatchObject({ text: "IF(1,2)", rules: ["formula.jump"] });
});

test("a shared formula that points at itself is not followed", async () => {
  const records = [formulaAt(0, 0, [exp(0, 0)]), rec(Id.ShrFmla, u16(0, 5), [0, 5, 0, 1], sized(exp(0, 0)))];
  expect((await formulaOf([exp(0, 0)], { sheets: { Sheet1: records } })).text).toBeUndefined();
});

test("a Formula with the record type of BIFF4 is read, with a warning", async () => {
  const record = await decodeRecord(rec(OldId.Formula_4, zeros(20), sized(int(7))));
  expect(field(record, "formula").value).toBe("7");
  expect(record.problems.map(({ rule }) => rule.id)).toEqual(["formula.record-type"]);
});

test("a PtgMemArea without its cache keeps the text", async () => {
  const tokens = [bytes([0x26], zeros(4), u16(3)), int(1)];
  expect(await formulaOf(tokens)).toMatchObject({ text: "1", rules: ["formula.mem-area"] });
});
