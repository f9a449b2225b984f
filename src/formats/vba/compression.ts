import { available, concat, hex, lastAtOrBefore, u16At, type ByteSource, type Range } from "../../core/bytes";
import { coreRules, type Problem } from "../../core/decode";
import { counted, decodeLatin1, sizeText } from "../../core/text";
import { Lru } from "../../core/util";
import { rules } from "./rules";

export const CHUNK_SIZE = 4096;
/** 16 MB of source. The VBA editor stops at 65,535 lines in a module. */
export const MAX_CHUNKS = 4096;

/** [MS-OVBA] 2.4.1.3.19.1: the further into a chunk, the more of a token's bits go to the offset. */
export function unpackCopyToken(token: number, position: number): { offset: number; length: number; bitCount: number } {
  const bitCount = Math.max(4, 32 - Math.clz32(Math.max(1, position) - 1));
  return { offset: (token >> (16 - bitCount)) + 1, length: (token & (0xffff >> bitCount)) + 3, bitCount };
}

interface Expansion {
  readonly length: number;
  /** What stopped it, and where in the chunk. */
  readonly fault?: readonly [text: string, at: number];
}

/** Decompresses a chunk, header included, into `output`; without one, it only measures. */
export function expandChunk(chunk: Uint8Array, output?: Uint8Array, onSequence?: (length: number) => void): Expansion {
  if (!(u16At(chunk, 0) & 0x8000)) {
    output?.set(chunk.subarray(2));
    return { length: Math.max(0, chunk.length - 2) };
  }
  let length = 0;
  for (let at = 2; at < chunk.length;) {
    onSequence?.(length);
    const flags = chunk[at++] as number;
    for (let bit = 0; bit < 8 && at < chunk.length; bit++) {
      const isCopy = (flags >> bit) & 1;
      if (isCopy && at + 2 > chunk.length) return { length, fault: ["ends in the middle of a copy token", at] };
      const copy = isCopy ? unpackCopyToken(u16At(chunk, at), length) : undefined;
      if (copy && copy.offset > length) return { length, fault: ["copies from before its own start", at] };
      const end = length + (copy?.length ?? 1);
      if (end > CHUNK_SIZE) return { length, fault: ["decompresses to more than 4,096 bytes", at] };
      if (output) for (let i = length; i < end; i++) output[i] = (copy ? output[i - copy.offset] : chunk[at]) as number;
      length = end;
      at += copy ? 2 : 1;
    }
  }
  return { length };
}

/** Where a module's source starts, by its first word: every module opens with `Attribute VB_Name`. */
export function findSource(stored: ByteSource): number | undefined {
  // eslint-disable-next-line no-control-regex -- the signature byte, a chunk's header, and a flag byte for 8 literals
  const found = decodeLatin1(stored.read(0, MAX_CHUNKS * CHUNK_SIZE)).search(/\x01.[\xb0-\xbf]\0Attribut/s);
  return found < 0 ? undefined : found;
}

/** A CompressedContainer ([MS-OVBA] 2.4.1.1.1) from `start` to the end of a stream, as the bytes that it holds. */
export class Container implements ByteSource {
  readonly length: number = 0;
  readonly chunks: Range[] = [];
  /** Where each chunk starts in the decompressed bytes. */
  readonly starts: number[] = [];
  /** The first one. Reading stops there. */
  readonly problem: Problem | undefined;
  readonly hasSignatureByte: boolean;
  private readonly expanded = new Lru<number, Uint8Array>(16);

  constructor(
    readonly stored: ByteSource,
    readonly start: number,
  ) {
    const fault = (message: string, range: Range): Problem => ({ rule: rules.compression, message, ranges: [range] });
    const signature = stored.read(start, 1)[0];
    this.hasSignatureByte = signature === 1;
    if (!this.hasSignatureByte) {
      const found = signature === undefined ? "the stream ends" : `there is ${hex(signature, 2)}`;
      const message = `A compressed container should start at ${hex(start)} with 0x01, but ${found} there.`;
      this.problem = fault(message, [start, signature === undefined ? 0 : 1]);
    }
    for (let at = start + 1; at < stored.length && !this.problem;) {
      const header = u16At(stored.read(at, 2), 0);
      const name = `Chunk ${this.chunks.length}`;
      if (this.chunks.length === MAX_CHUNKS) {
        const message = `Only the first ${sizeText(MAX_CHUNKS * CHUNK_SIZE)} of a compressed container are read.`;
        this.problem = { rule: coreRules.limit, message, ranges: [[at, 1]] };
      } else if (((header >> 12) & 7) !== 3) {
        // Only the last chunk may be short, so nothing is lost after one that is.
        const severity = this.length % CHUNK_SIZE ? "warning" : undefined;
        const message = severity
          ? `The last chunk is followed by ${counted(stored.length - at, "byte")} of something else.`
          : `${name} has the header ${hex(header, 4)}, which lacks the signature bits 011.`;
        this.problem = { ...fault(message, [at, Math.min(2, stored.length - at)]), severity };
      } else {
        const size = (header & 0xfff) + 3;
        const chunk = stored.read(at, size);
        const expansion = expandChunk(chunk);
        this.chunks.push([at, chunk.length]);
        this.starts.push(this.length);
        this.length += expansion.length;
        if (chunk.length < size) this.problem = fault(`${name} has ${chunk.length} of its ${size} bytes.`, [at, 2]);
        else if (expansion.fault) this.problem = fault(`${name} ${expansion.fault[0]}.`, [at + expansion.fault[1], 1]);
        at += size;
      }
    }
  }

  read(offset: number, wanted: number): Uint8Array {
    const end = offset + available(this.length, offset, wanted);
    const parts: Uint8Array[] = [];
    for (let at = offset, index = lastAtOrBefore(this.starts, offset); at < end; index++) {
      const bytes = this.expanded.get(index, () => {
        const output = new Uint8Array(CHUNK_SIZE);
        return output.subarray(0, expandChunk(this.stored.read(...(this.chunks[index] as Range)), output).length);
      });
      const start = this.starts[index] as number;
      parts.push(bytes.subarray(at - start, end - start));
      at = start + bytes.length;
    }
    return concat(parts);
  }
}
