import { inPlace, lastAtOrBefore, pagedSource, readCopy, totalLength, type ByteSource } from "../../../core/bytes";
import { once } from "../../../core/util";
import { counterValue } from "../../counter";
import { Recorder } from "../../recorder";
import type { Block } from "../../trace";
import type { Variation } from "../variation";
import { Keystream } from "./keystream";
import { encryptedRangesOf, type BlockLayout, type Layout, type Piece, type PieceLayout } from "./layout";
import type { Rc4Key } from "./rc4-key";
import { undoXor, type XorKey } from "./xor";

export type BinaryKey = Rc4Key | XorKey;

const PAGE = 1 << 14;

/** Receives bytes `start` to `end` of a stream, with their block and their position in its keystream or XOR array. */
type Use = (start: number, end: number, block: number, position: number) => void;

/** Splits the encrypted bytes between two offsets by the keystream that they use. */
type Mapping = (start: number, end: number, use: Use) => void;

function xorMapping(layout: BlockLayout, { xorIndex, keystreamShift }: Variation): Mapping {
  return (from, to, use) =>
    layout.runs(from, to - from, (at, size, shift = 0) => {
      const [start, end] = [Math.max(at, from), Math.min(at + size, to)];
      // In a workbook `shift` is the size of the record, which may start with clear bytes.
      const first = xorIndex
        ? { "each run": 0, "each record": shift - size, position: at, size: shift }[xorIndex]
        : at + shift;
      if (start < end) use(start, end, 0, (first + start - at + (keystreamShift?.all ?? 0)) & 15);
    });
}

/** A byte's position in the keystreams of all blocks laid end to end. `run` is where its run starts. */
type OffsetOf = (offset: number, run: number) => number;

/** By the specification, the keystream position is the stream offset. The other cases are writers' mistakes. */
function keystreamOffsets(layout: BlockLayout, blockSize: number, length: number, { keystream }: Variation): OffsetOf {
  const encryptedIn = (from: number, to: number): number =>
    totalLength(encryptedRangesOf(layout.spent ?? layout, from, to - from));
  const beforePage = [0];
  let last = { offset: 0, count: 0 };
  const encryptedBefore = (offset: number): number => {
    if (offset < last.offset || offset > last.offset + PAGE) {
      const page = Math.floor(offset / PAGE);
      for (let known = beforePage.length - 1; known < page; known++) {
        beforePage.push((beforePage[known] as number) + encryptedIn(known * PAGE, (known + 1) * PAGE));
      }
      last = { offset: page * PAGE, count: beforePage[page] as number };
    }
    last = { offset, count: last.count + encryptedIn(last.offset, offset) };
    return last.count;
  };
  const first = once(() => encryptedRangesOf(layout, 0, Math.min(length, 4 * PAGE))[0]?.[0] ?? 0);
  switch (keystream) {
    case "encrypted only":
      return encryptedBefore;
    case "within block":
      return (offset) => offset - (offset % blockSize) + encryptedIn(offset - (offset % blockSize), offset);
    case "first encrypted":
      return (offset) => offset - first();
    case "each run":
      return (offset, run) => offset - run;
    case "each run in its block":
      return (offset, run) => offset - (run % blockSize);
    default:
      return (offset) => offset;
  }
}

function blockMapping(layout: BlockLayout, length: number, variation: Variation): Mapping {
  const {
    blockSize: interval = layout.blockSize,
    block: counter,
    keystream,
    keystreamShift,
    rekeysBetweenRuns,
  } = variation;
  const { all: shift = 0, first: firstShift = 0 } = keystreamShift ?? {};
  const blockSize = Math.min(interval, 2 ** 32);
  const placeOf = keystreamOffsets(layout, blockSize, length, variation);
  return (from, to, use) =>
    layout.runs(from, to - from, (at, size) => {
      const end = Math.min(at + size, to);
      for (let start = Math.max(at, from); start < end;) {
        const place = Math.max(0, (keystream ? placeOf(start, at) : start) + shift);
        const index = Math.floor((rekeysBetweenRuns ? Math.max(0, place - (start - at)) : place) / blockSize);
        const position = place - index * blockSize;
        const room = blockSize - (keystream === "within block" ? start % blockSize : position);
        const stop = rekeysBetweenRuns ? end : Math.min(end, start + room);
        use(
          start,
          stop,
          counter ? counterValue(counter, index) : index,
          index === 0 ? position + firstShift : position,
        );
        start = stop;
      }
    });
}

/** Passes a piece to `use`: whole, unless the variation re-keys within it. */
function usePiece(piece: Piece, from: number, to: number, variation: Variation, use: Use): void {
  const { block: counter, blockSize = Infinity } = variation;
  const end = Math.min(to, piece.offset + piece.length);
  for (let start = Math.max(from, piece.offset); start < end;) {
    const position = (start - piece.offset) % blockSize;
    const index = piece.block + Math.floor((start - piece.offset) / blockSize);
    const stop = Math.min(end, start + blockSize - position);
    use(start, stop, counter ? counterValue(counter, index) : index, position);
    start = stop;
  }
}

function pieceMapping(layout: PieceLayout, variation: Variation, read: (piece: Piece) => Uint8Array): Mapping {
  const index = once(() => {
    const pieces: Piece[] = [];
    let end = 0;
    // Pieces overlap only in a damaged file, where the first one wins.
    for (const piece of [...layout.pieces(read)].sort((a, b) => a.offset - b.offset)) {
      if (piece.offset < end || piece.length <= 0) continue;
      pieces.push(piece);
      end = piece.offset + piece.length;
    }
    return { pieces, starts: pieces.map((piece) => piece.offset) };
  });
  return (from, to, use) => {
    const { pieces, starts } = index();
    for (let at = Math.max(0, lastAtOrBefore(starts, from)); (starts[at] ?? to) < to; at++) {
      usePiece(pieces[at] as Piece, from, to, variation, use);
    }
  };
}

export interface StreamCipher {
  /** Plaintext at the same offsets. */
  readonly plain: ByteSource;
  blockAt(offset: number): Block | undefined;
}

function blockOf(key: BinaryKey, block: number, position: number): Block {
  const trace = new Recorder();
  if (key.scheme === "rc4") {
    key.blockKey(block, trace);
    const byte = new Uint8Array(1);
    new Keystream(key).apply(block, position, byte, 0, 1);
    trace.derived("keystream", "Keystream byte", byte, `byte ${position} of the block's keystream`, `key-${block}`);
    return { name: `RC4 block ${block}`, steps: trace.steps };
  }
  trace.stage("Key", key.method === 1 ? "2.3.7.3" : "2.3.7.6").add("xor-array", "XOR array", key.array, {});
  const byte = key.array.subarray(position, position + 1);
  trace.derived("xor-byte", "Array byte", byte, `XorArray[${position}]`, "xor-array");
  return { name: `XOR index ${position}`, steps: trace.steps };
}

export function streamCipher(
  stored: ByteSource,
  layout: Layout,
  key: BinaryKey,
  variation: Variation = {},
): StreamCipher {
  const keystream = key.scheme === "rc4" ? new Keystream(key) : undefined;
  const decrypt = (offset: number, length: number, map: Mapping): Uint8Array => {
    const bytes = readCopy(stored, offset, length);
    map(offset, offset + bytes.length, (start, end, block, position) => {
      if (key.scheme === "xor") undoXor(key, variation, bytes, start - offset, end - offset, position);
      else keystream?.apply(block, position, bytes, start - offset, end - offset);
    });
    return bytes;
  };
  const readPiece = (piece: Piece): Uint8Array =>
    decrypt(piece.offset, piece.length, (from, to, use) => usePiece(piece, from, to, variation, use));
  let mapping: Mapping;
  if ("pieces" in layout) mapping = pieceMapping(layout, variation, readPiece);
  else mapping = keystream ? blockMapping(layout, stored.length, variation) : xorMapping(layout, variation);
  const load = (offset: number, length: number): Uint8Array => decrypt(offset, length, mapping);
  return {
    plain: pagedSource({ length: stored.length, pageSize: PAGE, load, origin: inPlace(stored) }),
    blockAt(offset) {
      let found: Block | undefined;
      mapping(offset, offset + 1, (_start, _end, block, position) => (found = blockOf(key, block, position)));
      return found;
    },
  };
}
