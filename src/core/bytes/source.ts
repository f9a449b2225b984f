import { Extents, clip, type Range } from "./range";

/** A length, a read by range, and a map back to the source that it is made from. */
export interface ByteSource {
  readonly length: number;
  /** Fewer bytes come back at the end. The result may be shared: never change it. */
  read(offset: number, length: number): Uint8Array;
  /** Like `read`, but it may put the bytes in `buffer`, which is that long, and so take no new memory. */
  readInto?(offset: number, buffer: Uint8Array): Uint8Array;
  /** Absent for a file, and for bytes with no place of their own in another source, such as inflated ones. */
  readonly origin?: Origin;
}

export interface Origin {
  readonly parent: ByteSource;
  toParent(offset: number, length: number): Range[];
  fromParent(offset: number): number | undefined;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** How many of the bytes asked for exist. */
export function available(total: number, offset: number, length: number): number {
  return offset < 0 ? 0 : Math.max(0, Math.min(length, total - offset));
}

export function memorySource(bytes: Uint8Array): ByteSource {
  // A Buffer's own `subarray` and `slice` are slower and behave differently.
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    length: plain.length,
    read: (offset, length) => (offset < 0 || length <= 0 ? NO_BYTES : plain.subarray(offset, offset + length)),
  };
}

/** Bytes that are made on first use, when their length is known beforehand. */
export function lazySource(length: number, make: () => Uint8Array): ByteSource {
  let made: ByteSource | undefined;
  return {
    length,
    read: (offset, size) => (made ??= memorySource(make())).read(offset, available(length, offset, size)),
  };
}

export function readRanges(source: ByteSource, ranges: readonly Range[]): Uint8Array {
  const [first] = ranges;
  if (first && ranges.length === 1) return source.read(first[0], first[1]);
  return concat(ranges.map(([offset, length]) => source.read(offset, length)));
}

export function readAll(source: ByteSource): Uint8Array {
  return source.read(0, source.length);
}

/** Reads without allocating where the source can. The result is valid only until `buffer` is used again. */
export function readInto(source: ByteSource, offset: number, buffer: Uint8Array): Uint8Array {
  return source.readInto?.(offset, buffer) ?? source.read(offset, buffer.length);
}

/** Bytes that the caller may change. */
export function readCopy(source: ByteSource, offset: number, length: number): Uint8Array {
  const buffer = new Uint8Array(available(source.length, offset, length));
  const bytes = readInto(source, offset, buffer);
  if (bytes.buffer !== buffer.buffer) buffer.set(bytes);
  return buffer.subarray(0, bytes.length);
}

/** All of a source in chunks, each of which is valid only until the next is read. */
export function* chunks(source: ByteSource, size: number = 1 << 18): Generator<Uint8Array> {
  const buffer = source.length > size ? new Uint8Array(size) : undefined;
  for (let offset = 0; offset < source.length; offset += size) {
    yield buffer ? readInto(source, offset, buffer) : source.read(offset, size);
  }
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** A class rather than closures, because a file can have 100,000 of them. */
class JoinedSource extends Extents implements ByteSource, Origin {
  readonly origin: Origin = this;

  constructor(
    readonly parent: ByteSource,
    ranges: readonly Range[],
  ) {
    super(ranges);
  }

  read(offset: number, length: number): Uint8Array {
    const size = available(this.length, offset, length);
    if (size === 0) return NO_BYTES;
    if (this.ranges.length === 1) return this.parent.read((this.ranges[0] as Range)[0] + offset, size);
    return readRanges(this.parent, this.map(offset, size));
  }

  readInto(offset: number, buffer: Uint8Array): Uint8Array {
    const size = available(this.length, offset, buffer.length);
    const [first, second] = size > 0 ? this.map(offset, size) : [];
    return first && !second ? readInto(this.parent, first[0], buffer.subarray(0, size)) : this.read(offset, size);
  }

  toParent(offset: number, length: number): Range[] {
    return this.map(offset, length);
  }

  fromParent(offset: number): number | undefined {
    return this.unmap(offset);
  }
}

/** Ranges of another source laid end to end: a sector chain, or a record and its continuations. */
export function joinedSource(parent: ByteSource, ranges: readonly Range[]): ByteSource {
  // The copy drops the spare room that a grown array has.
  return new JoinedSource(parent, clip(ranges, 0, parent.length).slice());
}

export function sliceSource(parent: ByteSource, offset: number, length: number = parent.length - offset): ByteSource {
  return joinedSource(parent, [[offset, length]]);
}

/** The origin of bytes that keep their offsets, as decrypted ones do. */
export function inPlace(parent: ByteSource): Origin {
  return { parent, toParent: (offset, length) => [[offset, length]], fromParent: (offset) => offset };
}

/** Where ranges lie in an ancestor source. Empty if a source between them has no origin, as an inflated one has none. */
export function rangesIn(ancestor: ByteSource, source: ByteSource, ranges: readonly Range[]): Range[] {
  if (source === ancestor) return [...ranges];
  const { origin } = source;
  if (!origin) return [];
  return rangesIn(
    ancestor,
    origin.parent,
    ranges.flatMap(([offset, length]) => origin.toParent(offset, length)),
  );
}

/** The offset in `source` of a byte of an ancestor source, if `source` holds it. */
export function offsetFrom(ancestor: ByteSource, source: ByteSource, offset: number): number | undefined {
  if (source === ancestor) return offset;
  const { origin } = source;
  const inParent = origin && offsetFrom(ancestor, origin.parent, offset);
  const own = inParent === undefined ? undefined : origin?.fromParent(inParent);
  return own !== undefined && own < source.length ? own : undefined;
}
