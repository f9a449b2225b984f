import type * as Fflate from "fflate";
import { once } from "../util/once";
import { nativeZlib } from "./native-zlib";
import { lastAtOrBefore } from "./range";
import { NO_BYTES, available, chunks, concat, readAll, sliceSource, type ByteSource } from "./source";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it builds its tables on load, and reads cannot wait for import()
const fflate = once(() => require("fflate") as typeof Fflate);

/** DEFLATE alone (RFC 1951), or with zlib's header and checksum (RFC 1950). */
type Wrapper = "raw" | "zlib";

/** A pass may inflate this much, or `MAX_RATIO` times the file's size if that is more. Real files reach 70 times. */
export const ALWAYS_INFLATED = 512 << 20;
export const MAX_RATIO = 750;
/** Content of up to this size is inflated whole on the first read. */
export const SMALL_CONTENT = 1 << 16;

/** Larger content is verified in pieces, so that memory stays flat and the work can be cancelled. */
export const VERIFIED_AT_ONCE = 4 << 20;

/** DEFLATE cannot do better than 258 bytes from two bits. */
const BEST_RATIO = 1032;
const FIRST_STEP = 512;
const MAX_STEP = 1 << 14;
const STEP_NEAR_DAMAGE = 4;
const INFLATED_AT_ONCE = 64 << 20;
/** A container up to this size is kept whole: its reader seeks, and each seek backwards would inflate it again. */
const MAX_CONTAINER_SIZE = 512 << 20;
/** Inflated bytes cached for all sources together, and for one. What is dropped is inflated again when needed. */
const MAX_CACHE_SIZE = 96 << 20;
const MAX_CACHE_PER_SOURCE = 64 << 20;
/** The memory of an inflater that has not finished. */
const INFLATER_COST = 256 << 10;

export function inflateLimit(compressedLength: number): number {
  return Math.max(ALWAYS_INFLATED, MAX_RATIO * compressedLength);
}

const HEADER_SIZE: Readonly<Record<Wrapper, number>> = { raw: 0, zlib: 2 };

/** The inflated bytes piece by piece. Returns the offset, to within a few bytes, where the data stops being valid. */
function* pieces(deflated: ByteSource): Generator<Uint8Array, number | undefined> {
  let yielded = 0;
  let failedAt = Infinity;
  // fflate drops the output of a push that fails, so a second pass takes small steps from there.
  for (;;) {
    let piece = NO_BYTES;
    let made = 0;
    const inflater = new (fflate().Inflate)((data) => (piece = data));
    let at = 0;
    for (let step = FIRST_STEP; ; step = Math.min(2 * step, MAX_STEP)) {
      const input = deflated.read(at, at >= failedAt ? STEP_NEAR_DAMAGE : step);
      if (input.length === 0) return undefined;
      try {
        inflater.push(input);
      } catch (thrown) {
        // fflate numbers the faults that it finds in the data. Anything else is a bug.
        if (typeof (thrown as { code?: unknown }).code !== "number") throw thrown;
        break;
      }
      at += input.length;
      made += piece.length;
      if (made > yielded) yield piece.subarray(piece.length - (made - yielded));
      yielded = Math.max(yielded, made);
      // fflate would keep the bytes after the last block, and copy them all at each push.
      if (hasEnded(inflater)) return undefined;
    }
    if (failedAt !== Infinity) return at;
    failedAt = at;
  }
}

/**
 * Reads fflate's private state: `f` is the last-block bit, and `l` the code table of an unfinished block. Its public
 * API cannot tell the end of the stream from input that gives no output yet. inflate.test.ts pins both.
 */
function hasEnded(inflater: Fflate.Inflate): boolean {
  const { s } = inflater as unknown as { s: { f?: number; l?: unknown } };
  return Boolean(s.f) && !s.l;
}

/** All of an intact stream of at most `size` bytes, where the platform can do that quickly. */
function inflateNatively(deflated: ByteSource, size: number, maxSize: number): Uint8Array | undefined {
  const zlib = nativeZlib();
  if (!zlib || size > maxSize || deflated.length > maxSize) return undefined;
  const input = readAll(deflated);
  try {
    const output = zlib.inflateRawSync(input, { maxOutputLength: size + 1, chunkSize: Math.max(64, size + 1) });
    return new Uint8Array(output.buffer, output.byteOffset, output.length);
  } catch {
    return undefined;
  }
}

export interface Inflation {
  /** How many bytes came out. Counting stops soon after it passes the size expected. */
  readonly length: number;
  /** The offset in the compressed bytes where they stop being DEFLATE. */
  readonly damageAt?: number;
}

/** Inflates all of a stream without keeping it, to verify it. zlib's own checksum is not compared. */
export function scanInflated(
  compressed: ByteSource,
  size: number,
  wrapper: Wrapper,
  take: (piece: Uint8Array) => void = () => undefined,
): Inflation {
  const deflated = sliceSource(compressed, HEADER_SIZE[wrapper]);
  const whole = inflateNatively(deflated, inflatedLength(deflated.length, size), INFLATED_AT_ONCE);
  if (whole) {
    take(whole);
    return { length: whole.length };
  }
  let length = 0;
  for (const rest = pieces(deflated); length <= size;) {
    const next = rest.next();
    if (next.done)
      return { length, damageAt: next.value === undefined ? undefined : next.value + HEADER_SIZE[wrapper] };
    take(next.value);
    length += next.value.length;
  }
  return { length };
}

/**
 * As `scanInflated`, in flat memory and with a `pause` between pieces. It gives nothing where the platform has no
 * inflater, or the data is damaged: only `scanInflated` finds where.
 */
export async function scanInPieces(
  compressed: ByteSource,
  size: number,
  wrapper: Wrapper,
  pause: () => Promise<void>,
  take: (piece: Uint8Array) => void = () => undefined,
): Promise<Inflation | undefined> {
  const inflater = nativeZlib()?.createInflateRaw({ chunkSize: 1 << 18 });
  if (!inflater) return undefined;
  let [length, failed] = [0, false];
  inflater.on("error", () => (failed = true));
  inflater.on("data", (piece: Uint8Array) => {
    take(piece);
    if ((length += piece.length) > size) inflater.destroy();
  });
  const closed = new Promise((resolve) => inflater.on("close", resolve));
  try {
    for (const chunk of chunks(sliceSource(compressed, HEADER_SIZE[wrapper]))) {
      if (inflater.destroyed) break;
      await Promise.race([closed, new Promise((resolve) => inflater.write(chunk, resolve))]);
      await pause();
    }
    inflater.end();
    await closed;
  } finally {
    inflater.destroy();
  }
  return failed ? undefined : { length };
}

/** The bytes that each source caches, least recently used first. Weak, so that plaintext is freed with its source. */
const cacheSizes = new Map<WeakRef<InflatedSource>, number>();
let totalCached = 0;

class InflatedSource implements ByteSource {
  private readonly self = new WeakRef(this);
  private chunks: Uint8Array[] = [];
  private starts: number[] = [];
  private end = 0;
  /** Absent before the start and after the end. */
  private rest: Iterator<Uint8Array> | undefined;
  private done = false;
  private triedWhole = false;
  private atOnce = INFLATED_AT_ONCE;

  constructor(
    private readonly deflated: ByteSource,
    readonly length: number,
  ) {}

  read(offset: number, wanted: number): Uint8Array {
    const end = offset + available(this.length, offset, wanted);
    if (offset < (this.starts[0] ?? 0)) this.reset();
    const parts: Uint8Array[] = [];
    for (let at = offset; at < end;) {
      if (at >= this.end) {
        if (this.advance(end)) continue;
        break;
      }
      const index = lastAtOrBefore(this.starts, at);
      const start = this.starts[index] as number;
      const part = (this.chunks[index] as Uint8Array).subarray(at - start, end - start);
      parts.push(part);
      at += part.length;
    }
    return parts.length === 1 ? (parts[0] as Uint8Array) : concat(parts);
  }

  /** The same bytes with their true length, for a reader that relies on it. Inflates all of them. */
  cutToContent(): ByteSource {
    this.atOnce = MAX_CONTAINER_SIZE;
    this.read(this.length - 1, 1);
    const length = Math.min(this.length, this.end);
    return length === this.length ? this : { length, read: (at, size) => this.read(at, available(length, at, size)) };
  }

  private reset(): void {
    [this.chunks, this.starts, this.end, this.rest, this.done] = [[], [], 0, undefined, false];
  }

  private advance(goal: number): boolean {
    if (this.done) return false;
    // A look at the start of a large stream inflates only the start.
    const worthWhole = this.length <= SMALL_CONTENT ? !this.rest : goal > SMALL_CONTENT && !this.triedWhole;
    const whole = worthWhole ? this.tryWhole() : undefined;
    if (whole) this.reset();
    const piece = whole ?? ((this.rest ??= pieces(this.deflated)).next().value as unknown);
    if (piece instanceof Uint8Array) {
      this.chunks.push(piece);
      this.starts.push(this.end);
      this.end += piece.length;
    }
    if (whole || !(piece instanceof Uint8Array) || this.end >= this.length) [this.rest, this.done] = [undefined, true];
    while (this.end - (this.starts[1] ?? Infinity) > MAX_CACHE_PER_SOURCE) {
      this.chunks.shift();
      this.starts.shift();
    }
    this.updateCache();
    return piece instanceof Uint8Array;
  }

  private tryWhole(): Uint8Array | undefined {
    const whole = inflateNatively(this.deflated, this.length, this.atOnce);
    this.triedWhole = !whole;
    return whole;
  }

  private updateCache(): void {
    const cost = this.end - (this.starts[0] ?? 0) + (this.rest ? INFLATER_COST : 1024);
    totalCached += cost - (cacheSizes.get(this.self) ?? 0);
    cacheSizes.delete(this.self);
    cacheSizes.set(this.self, cost);
    for (const [source, size] of cacheSizes) {
      if (totalCached <= MAX_CACHE_SIZE || source === this.self) break;
      source.deref()?.reset();
      cacheSizes.delete(source);
      totalCached -= size;
    }
  }
}

/** The length of `inflatedSource`: the declared size, unless it is impossible. */
export function inflatedLength(compressedLength: number, size: number): number {
  return Math.min(size, BEST_RATIO * compressedLength);
}

/**
 * Compressed bytes, inflated as far as they are read. `size` is the declared size. Reads come back short from where
 * the stream is damaged or ends early; `scanInflated` tells which.
 */
export function inflatedSource(compressed: ByteSource, size: number, wrapper: Wrapper): InflatedSource {
  const deflated = sliceSource(compressed, HEADER_SIZE[wrapper]);
  return new InflatedSource(deflated, inflatedLength(compressed.length, size));
}
