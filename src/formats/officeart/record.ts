import { hex, u16At, u32At, type ByteSource } from "../../core/bytes";
import { coreRules, type Cursor, type Link, type Severity } from "../../core/decode";
import { counted } from "../../core/text";
import type { RecordType } from "./definition";
import { rules } from "./rules";

export const HEADER_SIZE = 8;
export const CONTAINER_VERSION = 0xf;
/** Containers within containers. Nested groups of shapes and animation timing reach about 15. */
export const MAX_RECORD_DEPTH = 160;
/** How much of a container's body its summary is made from. */
export const SUMMARY_BYTES = 160;

/** The header that OfficeArt and PowerPoint records share. */
export interface Header {
  readonly offset: number;
  readonly recVer: number;
  readonly recInstance: number;
  readonly recType: number;
  readonly recLen: number;
}

export function parseHeader(bytes: Uint8Array, offset: number): Header | undefined {
  if (bytes.length < HEADER_SIZE) return undefined;
  const first = u16At(bytes, 0);
  return { offset, recVer: first & 0xf, recInstance: first >> 4, recType: u16At(bytes, 2), recLen: u32At(bytes, 4) };
}

export function headerAt(source: ByteSource, offset: number): Header | undefined {
  return parseHeader(source.read(offset, HEADER_SIZE), offset);
}

export const bodyOf = ({ offset }: Header): number => offset + HEADER_SIZE;
export const endOf = (header: Header): number => bodyOf(header) + header.recLen;

export const linkTo = (header: Header | undefined): Link | undefined => header && { offset: header.offset };

/** The records that follow one another from `start`. The last may run past `end`. */
export function* headersIn(source: ByteSource, start: number, end: number): Generator<Header> {
  for (let offset = start; offset + HEADER_SIZE <= end;) {
    const header = headerAt(source, offset);
    // Zeros would otherwise be a record for every 8 bytes.
    if (!header || (header.recType === 0 && header.recLen === 0)) return;
    yield header;
    offset = endOf(header);
  }
}

/** The records directly inside a container, if there is one: all of them, or those of one type. */
export function* childrenOf(source: ByteSource, parent: Header | undefined, recType?: number): Generator<Header> {
  if (!parent) return;
  for (const child of headersIn(source, bodyOf(parent), endOf(parent))) {
    if (recType === undefined || child.recType === recType) yield child;
  }
}

/** The first record of each type in turn, each inside the one before. */
export function descend(source: ByteSource, from: Header | undefined, ...recTypes: number[]): Header | undefined {
  let found = from;
  for (const recType of recTypes) [found] = childrenOf(source, found, recType);
  return found;
}

const version = (value: number): string | undefined => (value === CONTAINER_VERSION ? "container" : undefined);

/** [MS-ODRAW] 2.2.1, [MS-PPT] 2.3.1 */
export function recordHeader(r: Cursor, { name, instance, container, anyVersion }: RecordType<never>): void {
  const recVer = container && !anyVersion ? (r.peek(1)[0] ?? 0) & 0xf : CONTAINER_VERSION;
  if (recVer !== CONTAINER_VERSION) {
    const message = `${name} has a recVer of ${recVer}. A container must have ${CONTAINER_VERSION}, or readers that go by it miss all that it holds.`;
    r.problem(rules.containerVersion, r.position, message, {
      subject: name,
      ranges: r.rangesOf(r.position, 1),
      found: recVer,
      expected: CONTAINER_VERSION,
    });
  }
  if (!r.recording) return r.blob("rh", HEADER_SIZE);
  r.struct("rh", () => {
    r.bits16("recVer, recInstance", { recVer: [4, version], recInstance: instance ? [12, instance] : 12 });
    r.u16("recType", (value) => `${hex(value, 4)} ${name}`);
    r.u32("recLen", "The size of the record after this header.");
  });
}

/** Reports a recLen that runs past what holds the record. The cursor must be just past the header. */
export function reportTooLong(
  r: Cursor,
  name: string,
  { recLen }: Header,
  room: number,
  holder: string,
  severity?: Severity,
): void {
  const message = `${name} has a recLen of ${counted(recLen, "byte")}, but ${holder} ends after ${room}. A length was probably not updated when the content changed, or the data is cut short.`;
  r.problem(coreRules.overrun, r.position - 4, message, { subject: name, severity, found: recLen, expected: room });
}

export function reportTooDeep(r: Cursor): void {
  const message = `Records are nested ${MAX_RECORD_DEPTH} deep here, so this container is not opened.`;
  r.problem(coreRules.limit, r.position - HEADER_SIZE, message);
}
