import { hex, type Range } from "../../core/bytes";
import { coreRules, type Problem } from "../../core/decode";
import { counted, grouped } from "../../core/text";
import { LOCATOR_SIZE, SIGNATURES, centralHeader, endRecord, zip64EndRecord, zip64Locator, type End } from "./headers";
import { listedPart, type Part } from "./part";
import { recoverParts } from "./recovery";
import { rules } from "./rules";
import type { Span } from "./span";

/** In one archive. A long presentation has about 5,000. */
export const MAX_PARTS = 50_000;

/** The end record with the longest comment, and room for padding after it. */
const END_SEARCH = 1 << 17;

export interface Ending {
  readonly record: Range;
  readonly locator?: Range;
  readonly record64?: Range;
  /** From the ZIP64 record where there is one. */
  readonly values: End;
}

export interface Archive {
  readonly span: Span;
  readonly parts: readonly Part[];
  readonly ending: Ending | undefined;
  /** Problems of the central directory. Those of single parts come from `verifyPart`. */
  readonly problems: readonly Problem[];
}

function endingAt(span: Span, offset: number): Ending | undefined {
  const values = span.record(offset, endRecord);
  if (!values) return undefined;
  const record: Range = [offset, values.length];
  const pointer = span.record(offset - LOCATOR_SIZE, zip64Locator);
  if (pointer === undefined) return { record, values };
  const locator: Range = [offset - LOCATOR_SIZE, LOCATOR_SIZE];
  const wide = span.record(span.start + pointer, zip64EndRecord);
  return { record, locator, record64: wide && [span.start + pointer, wide.length], values: wide ?? values };
}

/** The last end record that follows its own directory, because a stored part may hold another archive's. */
function findEnding(span: Span): Ending | undefined {
  const offsets = [...span.signatures(Math.max(span.start, span.end - END_SEARCH))]
    .filter(([, signature]) => signature === SIGNATURES.end)
    .map(([offset]) => offset)
    .slice(-16);
  const endings = offsets.flatMap((offset) => endingAt(span, offset) ?? []);
  const fits = ({ record, record64, values }: Ending): boolean =>
    span.start + values.directoryOffset + values.directorySize === (record64 ?? record)[0];
  return endings.findLast(fits) ?? endings.at(-1);
}

/** Whether the central directory puts a part at the very start, whatever the first bytes are. */
export function endsAsArchive(span: Span): boolean {
  const ending = findEnding(span);
  return ending !== undefined && readDirectory(span, ending, []).some(({ offset }) => offset === span.start);
}

function readDirectory(span: Span, { record, record64, values }: Ending, problems: Problem[]): Part[] {
  const parts: Part[] = [];
  const start = span.start + values.directoryOffset;
  let offset = start;
  while (parts.length < MAX_PARTS) {
    const header = span.record(offset, centralHeader);
    if (!header) break;
    parts.push(listedPart(span, header, [offset, header.length]));
    offset += header.length;
  }
  if (parts.length === MAX_PARTS) return parts;
  const ranges = [record64 ?? record];
  if (parts.length !== values.count) {
    const broken = parts.length < values.count && offset < (record64 ?? record)[0];
    const message = `The end record promises ${counted(values.count, "entry", "entries")}, but the central directory at ${hex(start)} holds ${grouped(parts.length)}${broken ? `: there is no central header at ${hex(offset)}` : ""}.`;
    const [found, expected] = [parts.length, values.count];
    problems.push({ rule: rules.directory, message, ranges: broken ? [[offset, 4]] : ranges, found, expected });
  } else if (offset - start !== values.directorySize) {
    const [found, expected] = [values.directorySize, offset - start];
    const message = `The end record gives the central directory ${counted(found, "byte")}, but its entries take ${grouped(expected)}.`;
    problems.push({ rule: rules.directory, severity: "warning", message, ranges, found, expected });
  }
  return parts;
}

/** Lists an archive's parts. It reads the directory alone, unless that is broken. */
export function readArchive(span: Span): Archive {
  const problems: Problem[] = [];
  const ending = findEnding(span);
  let parts = ending ? readDirectory(span, ending, problems) : [];
  if (!ending) {
    const message = "The archive has no end of central directory record. It is cut off, or its writer was not closed.";
    const length = Math.min(22, span.end - span.start);
    problems.push({ rule: rules.directory, message, ranges: [[span.end - length, length]] });
  }
  if (problems.some(({ severity }) => !severity)) {
    parts = [...parts, ...recoverParts(span, parts, MAX_PARTS - parts.length)];
  }
  if (parts.length === MAX_PARTS) {
    const message = `Only the first ${grouped(MAX_PARTS)} parts of an archive are listed.`;
    problems.push({ rule: coreRules.limit, message, ranges: [], subject: "parts" });
  }
  return { span, parts, ending, problems };
}
