import { hex } from "../../core/bytes";
import { coreRules, type Report } from "../../core/decode";
import { counted, grouped } from "../../core/text";
import type { Stream } from "../contracts";
import { MAX_FOLLOWED, type WordDocument } from "./document";
import { unusedFlagProblem } from "./encryption/left-clear";
import { FLAGS_OFFSET } from "./fib/fib";
import { CHPX_FKP, PAGE_SIZE, PAPX_FKP } from "./formatting/fkp";
import { decryptorNoise } from "./noise";
import { rules } from "./rules";
import { TABLE_STRUCTURES } from "./tables/table-structures";
import { MAX_TEXT_PER_BYTE } from "./text";

const pastEnd = (what: string, offset: number, size: number, { name, size: length }: Stream): string =>
  `${what} takes ${counted(size, "byte")} from ${hex(offset)}, but ${name} ends at ${hex(length)}. The offset is wrong, or the stream is cut short.`;

function checkPairs(document: WordDocument, table: Stream, report: Report): void {
  for (const { name, fc, lcb, at } of document.fib().values.pairs) {
    const structure = TABLE_STRUCTURES.get(name);
    // Pairs without a definition are not checked: most are caches, which readers must ignore.
    if (fc + lcb <= table.size || !(structure || name === "DggInfo")) continue;
    const severity = structure?.required ? "error" : "warning";
    const message = pastEnd(`The FIB says that ${name}`, fc, lcb, table);
    const location = { path: document.mainPath, ranges: [[at, 8] as const] };
    report({ ...location, rule: rules.offset, severity, message, found: fc + lcb, expected: table.size });
  }
}

function checkPieces(document: WordDocument, table: Stream, report: Report): void {
  const { main, old, base } = document.streams;
  const { path } = table;
  const pieces = document.pieces();
  const clx = document.pair("Clx");
  if (!clx && (!old || base.flags.fComplex)) {
    const message = "The FIB's lcbClx is 0, so the document has no piece table and its text cannot be found.";
    return report({ rule: rules.pieceTable, message, path: main.path, ranges: [] });
  }
  for (const [index, { cp, count, offset, width, at }] of pieces.entries()) {
    const ranges = [[at, 8] as const];
    if (count < 0 || (index === 0 && cp !== 0)) {
      const message = `Piece ${index} goes from character ${cp} to ${cp + count}. The positions must start at 0 and ascend.`;
      return report({ rule: rules.pieceTable, message, path, ranges });
    }
    if (count > 0 && offset + count * width > main.size) {
      const message = `${pastEnd(`Piece ${index} of the text`, offset, count * width, main)} A piece with fCompressed is stored at half its fc.`;
      report({ rule: rules.offset, message, path, ranges, subject: "text" });
    }
  }
  const last = pieces.at(-1);
  const { length, capped } = document.text();
  if (last && last.cp + last.count < length && !document.exceedsLimit("Clx")) {
    const found = last.cp + last.count;
    const message = `The FIB counts ${counted(length, "character")}, but the text has ${found}. A count was probably not updated, or is in bytes.`;
    report({ rule: rules.pieceTable, message, path, ranges: [[last.at, 8]], found, expected: length });
  }
  if (capped) {
    const message = `The pieces give over ${MAX_TEXT_PER_BYTE} times as much text as the stream has bytes, so the later ones are not shown.`;
    report({ rule: coreRules.limit, message, path, ranges: [] });
  }
}

export function checkDocument(document: WordDocument, report: Report): void {
  const { main, table, tableName } = document.streams;
  if (!table) {
    const message = `The FIB's fWhichTblStm chooses ${tableName}, but there is no such stream.`;
    return report({ rule: rules.tableMissing, message, path: main.path, ranges: [[FLAGS_OFFSET, 2]] });
  }
  const problem = decryptorNoise(document.streams) ?? unusedFlagProblem(document.streams);
  if (problem) report(problem);
  if (main.locked || document.fib().size === undefined) return;
  checkPairs(document, table, report);
  checkPieces(document, table, report);
  const targets = [
    ["A ChpxFkp", PAGE_SIZE, document.pages(CHPX_FKP)],
    ["A PapxFkp", PAGE_SIZE, document.pages(PAPX_FKP)],
    ["A Sepx", 2, document.sections()],
  ] as const;
  for (const [subject, size, pointers] of targets) {
    for (const { offset, at } of pointers.filter((pointer) => pointer.offset + size > main.size)) {
      const message = pastEnd(subject, offset, size, main);
      report({ rule: rules.offset, message, path: table.path, ranges: [[at, 4]], subject });
    }
  }
  for (const subject of ["Clx", "PlcfBteChpx", "PlcfBtePapx", "PlcfSed"] as const) {
    if (!document.exceedsLimit(subject)) continue;
    const message = `${subject} has over ${grouped(MAX_FOLLOWED)} entries, so the later ones are not followed.`;
    const ranges = [[document.pair(subject)?.fc ?? 0, 1] as const];
    report({ rule: coreRules.limit, message, path: table.path, ranges, subject });
  }
}
