import { describe, expect, test } from "vitest";
import { readAll, toBase64 } from "../../../src/core/bytes";
import { catalogue } from "../../../src/inspection/catalogue";
import { hexBytes, latin1 } from "../support/bytes";
import { CASE_PASSWORD, fixture } from "../support/inspect";
import { fileOf, serve } from "./support";

describe("the report for a bug tracker", () => {
  test("has the structure and the findings, and no content or secret", async () => {
    const { calls, inspection } = await serve(fixture("cases/bad-agile-hmac-without-size.xlsx"), CASE_PASSWORD);
    const report = await calls.report("1");
    expect(report).toContain("`agile.hmac-input`");
    expect(report).toContain("| `EncryptedPackage/xl/workbook.xml` |");
    const { steps } = await calls.encryption("2", "");
    const secrets = steps
      .filter(({ value }) => value.length >= 16)
      .flatMap(({ value }) => [value, toBase64(hexBytes(value))]);
    const sheet = Buffer.from(
      readAll((await inspection.stream("EncryptedPackage/xl/worksheets/sheet1.xml")).source),
    ).toString();
    const content = [...sheet.matchAll(/>([^<]{8,})</g)].map((match) => match[1]!);
    expect(Math.min(secrets.length, content.length)).toBeGreaterThan(0);
    for (const secret of [CASE_PASSWORD, ...secrets, ...content]) expect(report).not.toContain(secret);
  });

  test("keeps names from becoming markup", async () => {
    const { calls } = await serve(fileOf({ "<img src=x>|[a](b)\x1b": latin1("x") }));
    expect(await calls.report("1")).toContain("| `<img src=x>\\x7C[a](b)\\x1B` |");
  });
});

test("docs/findings.md is the catalogue", async () => {
  const rules = [...catalogue().values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const families = [...new Set(rules.map(({ id }) => id.split(".")[0]))];
  const escape = (text: string) => text.replace(/[|<*_]/g, "\\$&");
  const page = [
    "# Findings",
    "",
    "`check` and the Findings tab report these rules. Their ids are stable. This page is generated from the rule tables: `npm run test:update` rewrites it.",
    "",
    "| Severity | Means |",
    "| --- | --- |",
    "| error | Data is lost or misread, or Office is reported to refuse such files. `check` exits with 1. |",
    "| warning | Off the specification, and readers differ. |",
    "| note | Off the specification, but common in files that work. |",
    "",
    "The tables give each rule's usual severity; a milder or graver breach gets its own. Repeats of a rule in one stream fold into one finding with a `count`. A stream that an earlier finding has spoiled is not checked further, so a cause is not buried under its consequences.",
    ...families.flatMap((family) => [
      "",
      `## ${family}`,
      "",
      "| Rule | Severity | Section | Explanation |",
      "| --- | --- | --- | --- |",
      ...rules
        .filter(({ id }) => id.startsWith(`${family}.`))
        .map(
          ({ id, severity, spec = "", explanation }) =>
            `| \`${id}\` | ${severity} | ${spec} | ${escape(explanation)} |`,
        ),
    ]),
    "",
  ];
  await expect(page.join("\n")).toMatchFileSnapshot("../../../docs/findings.md");
});
