import { expect, it } from "vitest";
import { hex } from "../../../src/core/bytes";
import { recordName } from "../../../src/formats/excel/biff/names";
import { parts, versionsOf } from "../../../src/formats/excel/biff/registry";
import { continuationHeaderSize, isContinue } from "../../../src/formats/excel/biff/workbook/continuations";
import { Id, OldId } from "./ids";

const definitions = parts().flatMap((part) => part.records);

it("has one definition for each id in each version", () => {
  const keys = definitions.flatMap((each) => versionsOf(each).map((version) => `${hex(each.id, 4)} in BIFF${version}`));
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

it("has a name for every record that it decodes", () => {
  expect(definitions.filter(({ id, name }) => !name && !recordName(id)).map(({ id }) => hex(id, 4))).toEqual([]);
});

interface Row {
  id: number;
  name: string;
  section: string;
  versions: number[];
  description: string;
}

function rows(): Row[] {
  const byName = new Map<string, Row>();
  const rowOf = (id: number, name = recordName(id)!.name) => {
    const section = name === recordName(id)?.name ? (recordName(id)?.section?.replace("[MS-XLS] ", "") ?? "") : "";
    const row = byName.get(`${id} ${name}`) ?? { id, name, section, versions: [], description: "" };
    byName.set(`${id} ${name}`, row);
    return row;
  };
  for (const id of [...Object.values(Id), ...Object.values(OldId)]) rowOf(id);
  for (const definition of definitions) {
    const row = rowOf(definition.id, definition.name);
    row.versions = [...row.versions, ...versionsOf(definition)].sort();
    row.description ||= definition.description ?? "";
  }
  for (const row of byName.values()) {
    if (!isContinue(row.id)) continue;
    row.versions = row.id === Id.Continue ? [2, 3, 4, 5, 8] : [8];
    row.description = `Carries more of the record before it${continuationHeaderSize(row.id) ? ", after a header of its own" : ""}.`;
  }
  return [...byName.values()].sort((a, b) => a.name.localeCompare(b.name, "en") || a.id - b.id);
}

const table = (head: string[], lines: string[][]) =>
  [head, head.map(() => "---"), ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function page() {
  const all = rows();
  const decoded = all.filter(({ versions }) => versions.length > 0);
  const [listed, others] = [decoded.filter(({ section }) => section), decoded.filter(({ section }) => !section)];
  const cells = ({ name, id, versions, description }: Row) => [name, hex(id, 4), versions.join(", "), description];
  const rest = all.filter(({ versions }) => versions.length === 0);
  return `# Excel records

The BIFF records that OLE Inspector names and decodes. This page is made from the record tables:
\`npx vitest run test/unit/biff/catalogue.test.ts -u\` writes it again.

${listed.length} of the ${all.filter(({ section }) => section).length} record types in [MS-XLS] 2.3 are decoded, and ${others.length} others. The BIFF column gives the versions
in which a type is decoded; BIFF7 counts as 5. Any part of a record whose layout is not confirmed is typed \`unknown\`.

## Records in [MS-XLS]

${table(
  ["Record", "Type", "BIFF", "Purpose", "Section"],
  listed.map((row) => [...cells(row), row.section]),
)}

## Other records

These come from versions before BIFF8, from Excel for the Macintosh and from Microsoft Graph.

${table(["Record", "Type", "BIFF", "Purpose"], others.map(cells))}

## Named but not decoded

${table(
  ["Record", "Type", "Section"],
  rest.map(({ name, id, section }) => [name, hex(id, 4), section]),
)}
`;
}

it("lists what is decoded in docs/biff-records.md", async () => {
  await expect(page()).toMatchFileSnapshot("../../../docs/biff-records.md");
});
