import type { Range } from "../../core/bytes";
import { once } from "../../core/util";
import { DEFLATED, SIGNATURES, STORED, dataDescriptor, localHeader, type Descriptor, type Header } from "./headers";
import type { Span } from "./span";

/** Where a part lies, by its local header. */
export interface Placement {
  readonly local: Header;
  /** Cut to what the archive holds. */
  readonly data: Range;
  readonly descriptor?: Descriptor & { readonly range: Range; readonly wide: boolean };
  readonly end: number;
}

export interface Part {
  /** The central header; for a part that has none, the local one with the values of its descriptor. */
  readonly header: Header;
  readonly central?: Range;
  /** Of the local header. */
  readonly offset: number;
  /** Whether its sizes and CRC are lost, so that `header` holds only how many bytes were found. */
  readonly unmeasured?: boolean;
  /** Absent when there is no local header at `offset`. */
  placement(): Placement | undefined;
}

export const isFolder = ({ header }: Part): boolean => /[/\\]$/.test(header.name) && header.size === 0;

export const isReadable = ({ header }: Part): boolean =>
  !header.encrypted && (header.method === STORED || header.method === DEFLATED);

/** Writers disagree on when a descriptor has 64-bit sizes, so the width is the one that a record follows. */
export function descriptorAt(span: Span, offset: number, local: Header): Placement["descriptor"] {
  const readings = [local.zip64 === true, local.zip64 !== true].flatMap((wide) => {
    const read = span.record(offset, dataDescriptor, { start: span.start, wide });
    return read ? { ...read, wide, range: [offset, read.length] as const } : [];
  });
  return readings.find(({ length }) => ((span.signatureAt(offset + length) ?? 0) & 0xffff) === 0x4b50) ?? readings[0];
}

export function placementAt(span: Span, offset: number, local: Header, compressedSize: number): Placement {
  const start = offset + local.length;
  const data: Range = [start, Math.min(compressedSize, span.end - start)];
  const next = span.signatureAt(start + data[1]);
  // Some writers set the flag and write no descriptor.
  const follows = local.hasDescriptor && next !== SIGNATURES.local && next !== SIGNATURES.central;
  const descriptor = follows ? descriptorAt(span, start + data[1], local) : undefined;
  return { local, data, descriptor, end: start + data[1] + (descriptor?.range[1] ?? 0) };
}

export function listedPart(span: Span, header: Header, central: Range): Part {
  const offset = span.start + (header.localOffset ?? 0);
  const placement = once(() => {
    const local = span.record(offset, localHeader);
    return local && placementAt(span, offset, local, header.compressedSize);
  });
  return { header, central, offset, placement };
}
