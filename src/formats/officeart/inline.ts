import { coreRules, tolerate, type Cursor } from "../../core/decode";
import { grouped } from "../../core/text";
import {
  HEADER_SIZE,
  MAX_RECORD_DEPTH,
  SUMMARY_BYTES,
  isContainer,
  parseHeader,
  recordHeader,
  reportTooDeep,
  reportTooLong,
  typeOf,
  type Catalogue,
  type Place,
  type RecordType,
} from "./record";

/** Records and properties in one structure, whose fields all exist at once. A store of 4,095 pictures has about 4,100. */
export const MAX_INLINE_PARTS = 50_000;

interface Budget {
  left: number;
}

function atom(r: Cursor, type: RecordType, place: Place): void {
  tolerate(r, type.name, () => type.body?.(r, place), "error");
  if (!type.body || r.remaining === 0) return;
  const { position, remaining } = r;
  r.unknown();
  const message = `${type.name} has a recLen of ${place.recLen}, which is ${remaining} more than its fields take.`;
  r.problem(coreRules.leftover, position, message, { subject: type.name });
}

/** Returns a line about it, when fields are kept. */
function record(r: Cursor, catalogue: Catalogue, place: Place, depth: number, budget: Budget): string | undefined {
  const type = typeOf(catalogue, place);
  const { name, spec, description } = type;
  let summary: string | undefined;
  r.struct(name, () => {
    r.label({ spec, description });
    recordHeader(r, type);
    const size = Math.min(place.recLen, r.remaining);
    if (!isContainer(type, place)) {
      if (size === place.recLen) return r.within(name, size, () => atom(r, type, place));
      reportTooLong(r, name, place, size, "the data that holds it");
      return r.unknown();
    }
    if (depth >= MAX_RECORD_DEPTH) {
      reportTooDeep(r);
      return r.unknown(size);
    }
    if (r.recording) summary = type.summary?.(r.peek(Math.min(size, SUMMARY_BYTES)), place);
    r.summary(() => summary);
    const inner = r.within(name, size, () => records(r, catalogue, place, depth + 1, budget));
    summary ??= inner;
  });
  return summary;
}

function records(
  r: Cursor,
  catalogue: Catalogue,
  parent: Place | undefined,
  depth: number,
  budget: Budget,
): string | undefined {
  let summary: string | undefined;
  for (let header; (header = parseHeader(r.peek(HEADER_SIZE), r.offset));) {
    // No record has type 0, so what follows is padding or damage.
    if (header.recType === 0) break;
    const place = { ...header, parent };
    budget.left -= 1 + (catalogue(place)?.countsParts ? header.recInstance : 0);
    if (budget.left < 0) {
      const message = `There are over ${grouped(MAX_INLINE_PARTS)} drawing records and properties in a row here, so the rest are not decoded.`;
      r.problem(coreRules.limit, r.position, message);
      r.unknown();
    } else summary = record(r, catalogue, place, depth, budget) ?? summary;
  }
  return summary;
}

/**
 * Records as fields of the structure that holds them, up to its end. A container may go on beyond that: a workbook
 * spreads one over many of its own records. Returns the summary of the last container that has one.
 */
export function inlineRecords(r: Cursor, catalogue: Catalogue): string | undefined {
  return records(r, catalogue, undefined, 0, { left: MAX_INLINE_PARTS });
}

/** One record, if there is one. */
export function inlineRecord(r: Cursor, catalogue: Catalogue): void {
  const header = parseHeader(r.peek(HEADER_SIZE), r.offset);
  if (header?.recType) record(r, catalogue, header, 0, { left: MAX_INLINE_PARTS });
}
