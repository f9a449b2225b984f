import { writeCompoundFile } from "../unit/support/compound-file";
import { zipSync } from "fflate";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { agileStreams } from "./agile";
import { writeHugeFile } from "./huge-file";
import { workbookStream } from "./workbook";

export const FOLDER = resolve("test/output/bench");
export const PASSWORD = "bench";

const compound = (streams: Record<string, Uint8Array>) => (path: string) =>
  writeFileSync(
    path,
    writeCompoundFile({ name: "", children: Object.entries(streams).map(([name, bytes]) => ({ name, bytes })) }),
  );

function agile(size: number) {
  const types = Buffer.from(`<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`);
  const zip = zipSync({ "[Content_Types].xml": types, "word/media/noise.bin": [randomBytes(size), { level: 0 }] });
  return agileStreams(Buffer.from(zip), PASSWORD);
}

const MAKERS = {
  "small.xls": () => compound({ Workbook: workbookStream(1, 32) }),
  "small-rc4.xls": () => compound({ Workbook: workbookStream(1, 32, PASSWORD) }),
  "large.xls": () => compound({ Workbook: workbookStream(4) }),
  "large-rc4.xls": () => compound({ Workbook: workbookStream(4, undefined, PASSWORD) }),
  "tenfold.xls": () => compound({ Workbook: workbookStream(40) }),
  "small-agile.docx": () => compound(agile(10_000)),
  "large-agile.docx": () => compound(agile(50_000_000)),
  "many-streams.cfb": () =>
    compound(
      Object.fromEntries(
        Array.from({ length: 100_000 }, (_, index) => [`Stream${index}`, Buffer.from(`content ${index}`)]),
      ),
    ),
  "huge.cfb": () => (path: string) => writeHugeFile(path, 3 * 2 ** 30),
};

/** The path of an input, which is made on first use. */
export function input(name: keyof typeof MAKERS) {
  const path = join(FOLDER, name);
  if (!existsSync(path)) {
    mkdirSync(FOLDER, { recursive: true });
    MAKERS[name]()(`${path}.part`);
    renameSync(`${path}.part`, path);
  }
  return path;
}
