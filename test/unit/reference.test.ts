// `npm run test:update` rewrites docs/reference.
import { expect, test } from "vitest";
import { hex } from "../../src/core/bytes";
import type { Structure } from "../../src/core/decode";
import { biffStructures } from "../../src/formats/excel/biff";
import { xlsbStructures } from "../../src/formats/excel/xlsb";
import { officeArtStructures } from "../../src/formats/officeart";
import { powerPointStructures } from "../../src/formats/powerpoint";
import { wordStructures } from "../../src/formats/word";

type Listed = Structure & { versions?: readonly number[]; container?: boolean };
type Columns = Record<string, (each: Listed) => string | undefined>;

/** Leaves out a column that is empty, and a row that repeats another. */
function table(structures: readonly Listed[], columns: Columns) {
  const used = Object.entries(columns).filter(([, cell]) => structures.some(cell));
  const sorted = structures.toSorted((a, b) => a.name.localeCompare(b.name, "en") || (a.id ?? 0) - (b.id ?? 0));
  const rows = sorted.map((each) => used.map(([, cell]) => cell(each) ?? ""));
  const lines = [used.map(([title]) => title), used.map(() => "---"), ...rows];
  return [...new Set(lines.map((cells) => `| ${cells.join(" | ")} |`))].join("\n");
}

function page(title: string, document: string, structures: readonly Listed[], about: string, more: Columns) {
  const columns: Columns = {
    Name: ({ name }) => name,
    Type: ({ id }) => (id === undefined ? undefined : hex(id, 4)),
    ...more,
    Purpose: ({ description }) => description,
    Section: ({ spec }) => spec?.replace(document, "").trim(),
  };
  const decoded = structures.filter((each) => each.decode || each.container);
  const named = structures.filter((each) => !decoded.includes(each));
  const rest = `\n## Named only\n\nThese have no decoder. Their data is shown as unknown, unless it continues another record.\n\n${table(named, columns)}\n`;
  return `# ${title}

${about} Sections are those of ${document}. Any part of a structure whose layout is not confirmed is typed \`unknown\`.

This page is generated from the definitions in the source by \`npm run test:update\`.

## Decoded

${table(decoded, columns)}
${named.length > 0 ? rest : ""}`;
}

const BIFF =
  "The records of .xls files. The BIFF column gives the versions in which a layout is decoded; BIFF7 counts as 5. A record without a section is from before BIFF8, from Excel for the Macintosh or from Microsoft Graph.";
const versions: Columns = { BIFF: ({ decode, versions = [8] }) => decode && versions.join(", ") };

test.each([
  ["biff", "BIFF records", "[MS-XLS]", biffStructures, BIFF, versions],
  ["xlsb", "BIFF12 records", "[MS-XLSB]", xlsbStructures, "The records of .xlsb files.", {}],
  ["word", "Word structures", "[MS-DOC]", wordStructures, "The structures of .doc files.", {}],
  ["powerpoint", "PowerPoint records", "[MS-PPT]", powerPointStructures, "The records of .ppt files.", {}],
  ["officeart", "OfficeArt records", "[MS-ODRAW]", officeArtStructures, "The records of drawings and pictures.", {}],
])("docs/reference/%s.md lists the definitions", async (file, title, document, structures, about, more) => {
  await expect(page(title, document, structures(), about, more)).toMatchFileSnapshot(`../../docs/reference/${file}.md`);
});
