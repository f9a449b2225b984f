import { hex, u16At, type Range } from "../../core/bytes";
import { inHex, indexedOutline, type Cursor, type Item, type Link } from "../../core/decode";
import { counted, decodeLatin1 } from "../../core/text";
import { expandChunk, unpackCopyToken, type Container } from "./compression";

/** [MS-OVBA] 2.4.1.1.7. Literals that follow one another share a field. */
function tokenSequence(r: Cursor, start: number, base: number, path: string): void {
  const flags = r.u8("FlagByte", (value) => `${value.toString(2).padStart(8, "0")}: from the right, 1 is a copy`);
  let position = start;
  for (let bit = 0; bit < 8 && r.remaining > 0;) {
    const link = (length: number): Link => ({ path, offset: base + position, length });
    if ((flags >> bit) & 1) {
      if (r.remaining < 2) return r.unknown();
      const { offset, length } = unpackCopyToken(u16At(r.peek(2), 0), position);
      r.u16("CopyToken", { meaning: `${length} bytes from ${offset} back`, link: link(length) });
      position += length;
      bit++;
    } else {
      let count = 1;
      while (bit + count < 8 && !((flags >> (bit + count)) & 1) && count < r.remaining) count++;
      r.bytes("LiteralToken", count, (bytes) => ({ meaning: decodeLatin1(bytes), link: link(count) }));
      position += count;
      bit += count;
    }
  }
}

/** [MS-OVBA] 2.4.1.1.4. Its problems are reported by `Container`. */
function chunk(r: Cursor, base: number, path: string): void {
  if (!r.recording || r.remaining < 2) return;
  const starts: number[] = [];
  const { length } = expandChunk(r.peek(r.remaining), undefined, (position) => starts.push(position));
  const { CompressedChunkFlag } = r.bits16("CompressedHeader", {
    CompressedChunkSize: [12, (size) => `${size + 3} bytes with this header`],
    CompressedChunkSignature: 3,
    CompressedChunkFlag: 1,
  });
  r.summary(`${counted(length, "byte")} at ${hex(base)}${CompressedChunkFlag ? "" : ", not compressed"}`);
  if (!CompressedChunkFlag) return r.blob("CompressedData", r.remaining, { link: { path, offset: base, length } });
  r.table("CompressedData", starts.length, (r, index) =>
    r.struct("TokenSequence", () => tokenSequence(r, starts[index] as number, base, path)),
  );
}

/** `path` is that of the decompressed stream, which tokens link to. */
export function containerItems({ start, chunks, starts, length, hasSignatureByte }: Container, path: string): Item[] {
  if (!hasSignatureByte) return [];
  const [lastStart, lastLength] = chunks.at(-1) ?? [start, 1];
  return [
    {
      name: "CompressedContainer",
      spec: "[MS-OVBA] 2.4.1.1.1",
      ranges: [[start, lastStart + lastLength - start]],
      reads: [[start, 1]],
      summary: `${counted(chunks.length, "chunk")}, ${counted(length, "byte")} decompressed`,
      decode: (r) => r.u8("SignatureByte", inHex(2)),
      children: indexedOutline(
        chunks.map(([offset]) => offset),
        (index) => ({
          name: "CompressedChunk",
          spec: "[MS-OVBA] 2.4.1.1.4",
          ranges: [chunks[index] as Range],
          decode: (r) => chunk(r, starts[index] as number, path),
        }),
      ),
    },
  ];
}
