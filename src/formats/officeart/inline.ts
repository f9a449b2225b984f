import { coreRules, tolerate, type Cursor } from "../../core/decode";
import { grouped } from "../../core/text";
import { typeOf, type Catalogue, type RecordNode, type RecordType } from "./definition";
import {
  HEADER_SIZE,
  MAX_RECORD_DEPTH,
  SUMMARY_BYTES,
  parseHeader,
  recordHeader,
  reportTooDeep,
  reportTooLong,
} from "./record";

/** Records and properties in one structure, whose fields are all in memory at once. A full BLIP store has about 4,100. */
export const MAX_INLINE_PARTS = 50_000;

/** The reading of one structure's records. `budget` is what is left of MAX_INLINE_PARTS. */
interface Walk {
  readonly catalogue: Catalogue;
  budget: number;
}

function readAtom(r: Cursor, { name, decode }: RecordType, record: RecordNode): void {
  if (!decode) return;
  tolerate(r, name, () => decode(r, record), "error");
  const { position, remaining } = r;
  if (remaining === 0) return;
  r.unknown();
  const message = `${name} has a recLen of ${record.recLen}, which is ${remaining} more than its fields take.`;
  r.problem(coreRules.leftover, position, message, { subject: name });
}

/** Returns a container's summary, or that of the last container inside it, when fields are kept. */
function readRecord(r: Cursor, type: RecordType, record: RecordNode, depth: number, walk: Walk): string | undefined {
  const { name, spec, description } = type;
  let summary: string | undefined;
  r.struct(name, () => {
    r.label({ spec, description });
    recordHeader(r, type);
    const size = Math.min(record.recLen, r.remaining);
    if (!type.container) {
      if (size === record.recLen) return r.within(name, size, () => readAtom(r, type, record));
      reportTooLong(r, name, record, size, "the data that holds it");
      return r.unknown();
    }
    if (depth >= MAX_RECORD_DEPTH) {
      reportTooDeep(r);
      return r.unknown(size);
    }
    if (r.recording) summary = type.summary?.(r.peek(Math.min(size, SUMMARY_BYTES)), record);
    r.summary(() => summary);
    const inner = r.within(name, size, () => readRecords(r, record, depth + 1, walk));
    summary ??= inner;
  });
  return summary;
}

function readRecords(r: Cursor, parent: RecordNode | undefined, depth: number, walk: Walk): string | undefined {
  let summary: string | undefined;
  // No record has type 0, so what follows one is padding or damage.
  for (let header; (header = parseHeader(r.peek(HEADER_SIZE), r.offset)) && header.recType !== 0;) {
    const record = { ...header, host: walk.catalogue.host, parent };
    const type = typeOf(walk.catalogue, record);
    walk.budget -= 1 + (type.countsParts ? header.recInstance : 0);
    if (walk.budget < 0) {
      const message = `There are over ${grouped(MAX_INLINE_PARTS)} drawing records and properties in a row here, so the rest are not decoded.`;
      r.problem(coreRules.limit, r.position, message);
      r.unknown();
    } else summary = readRecord(r, type, record, depth, walk) ?? summary;
  }
  return summary;
}

/**
 * Records as fields of the structure that holds them, up to its end. A container may go on beyond that: a workbook
 * spreads one over many of its own records. Returns the summary of the last container that has one.
 */
export function inlineRecords(r: Cursor, catalogue: Catalogue): string | undefined {
  return readRecords(r, undefined, 0, { catalogue, budget: MAX_INLINE_PARTS });
}

/** One record, if there is one. */
export function inlineRecord(r: Cursor, catalogue: Catalogue): void {
  const header = parseHeader(r.peek(HEADER_SIZE), r.offset);
  if (!header?.recType) return;
  const record = { ...header, host: catalogue.host };
  readRecord(r, typeOf(catalogue, record), record, 0, { catalogue, budget: MAX_INLINE_PARTS });
}
