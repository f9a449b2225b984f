import {
  NO_BYTES,
  available,
  concat,
  inPlace,
  pagedSource,
  sliceSource,
  u32At,
  type ByteSource,
} from "../../../core/bytes";
import { decrypt, xorInto } from "../../algorithms/modes";
import { resized, uint64 } from "../../bytes";
import { Recorder } from "../../recorder";
import type { Block } from "../../trace";
import type { Variation } from "../variation";
import { SEGMENT_SIZE } from "./agile-parameters";
import type { PackageCipher } from "./scheme";

/** Of StreamSize, which stays in the clear (2.3.4.4). */
export const SIZE_LENGTH = 8;
const PAGE = 1 << 14;

export function declaredSize(stream: ByteSource): number {
  const bytes = stream.read(0, SIZE_LENGTH);
  return u32At(bytes, 0) + u32At(bytes, 4) * 2 ** 32;
}

/** Decrypts data from the start of a cipher block. Offsets count from the end of StreamSize. */
function decryptor(
  read: (offset: number, length: number) => Uint8Array,
  { cipher, mode, segmentSize = Infinity, iv }: PackageCipher,
): typeof read {
  const { blockSize } = cipher;
  const ivAt = (offset: number): Uint8Array =>
    offset % segmentSize === 0 ? iv(Math.floor(offset / segmentSize)) : read(offset - blockSize, blockSize);
  return (start, length) => {
    const data = read(start, length);
    const breaks: number[] = [];
    for (let at = segmentSize - (start % segmentSize); at < data.length; at += segmentSize) breaks.push(at);
    if (mode === "CFB8" || mode === "CFB") {
      return concat(
        [0, ...breaks].map((at, index) => decrypt(cipher, mode, ivAt(start + at), data.subarray(at, breaks[index]))),
      );
    }
    // One call for all segments is far faster. In CBC, each segment's first block then needs its own IV applied.
    const plain = decrypt(cipher, mode, ivAt(start), data);
    for (const at of mode === "CBC" ? breaks : []) {
      if (at + blockSize > data.length) continue;
      xorInto(xorInto(plain, at, iv((start + at) / segmentSize)), at, data.subarray(at - blockSize, at));
    }
    return plain;
  };
}

/** The ciphertext of a writer that padded each segment, without the blocks of padding. */
function withoutPadding(ciphertext: ByteSource, blockSize: number): (offset: number, length: number) => Uint8Array {
  return (offset, length) => {
    const pieces: Uint8Array[] = [];
    for (let at = offset, size; at < offset + length; at += size) {
      size = Math.min(offset + length - at, SEGMENT_SIZE - (at % SEGMENT_SIZE));
      pieces.push(ciphertext.read(at + blockSize * Math.floor(at / SEGMENT_SIZE), size));
    }
    return concat(pieces);
  };
}

/** EncryptedPackage with its data decrypted: StreamSize, the package, and its padding. Small pages suit a sample. */
export function packageSource(
  stored: ByteSource,
  key: PackageCipher,
  { segmentPadding, backwards, streamSize, sizeEncrypted, sizeLength = SIZE_LENGTH }: Variation = {},
  pageSize: number = PAGE,
): ByteSource {
  const length = stored.length + SIZE_LENGTH - sizeLength;
  const ciphertext = sliceSource(stored, sizeLength);
  const { blockSize } = key.cipher;
  const load = decryptor(
    segmentPadding ? withoutPadding(ciphertext, blockSize) : (offset, size) => ciphertext.read(offset, size),
    backwards ? { ...key, cipher: { blockSize, encrypt: key.cipher.decrypt, decrypt: key.cipher.encrypt } } : key,
  );
  const data = pagedSource({
    length: Math.max(0, length - SIZE_LENGTH),
    pageSize,
    load: segmentPadding ? (offset, size) => resized(load(offset, size), size, 0) : load,
  });
  if (sizeEncrypted) return data;
  const size = streamSize === undefined ? stored.read(0, SIZE_LENGTH) : uint64(streamSize);
  return {
    length,
    origin: segmentPadding || sizeLength !== SIZE_LENGTH ? undefined : inPlace(stored),
    read(offset, wanted) {
      const count = available(length, offset, wanted);
      if (count === 0) return NO_BYTES;
      if (offset >= SIZE_LENGTH) return data.read(offset - SIZE_LENGTH, count);
      return concat([size.subarray(offset, offset + count), data.read(0, offset + count - SIZE_LENGTH)]);
    },
  };
}

export function packageBlockAt(stored: ByteSource, key: PackageCipher, offset: number): Block | undefined {
  if (offset < SIZE_LENGTH || offset >= stored.length) return undefined;
  const { segmentSize, cipher, mode } = key;
  const at = offset - SIZE_LENGTH;
  const trace = new Recorder();
  if (!segmentSize) {
    trace.stage("Package", "2.3.4.7").add("key", "AES key", key.key, {});
    return { name: `${mode} block ${Math.floor(at / cipher.blockSize)}`, steps: trace.steps };
  }
  const segment = Math.floor(at / segmentSize);
  trace.stage("Package", "2.3.4.15").add("secret-key", "Secret key", key.key, {});
  key.iv(segment, trace);
  return { name: `segment ${segment}`, steps: trace.steps };
}
