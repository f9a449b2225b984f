import type { Range } from "../../../core/bytes";

/**
 * Receives one run of encrypted bytes, whole, even where it extends past the requested range. With XOR, the array
 * index of a byte is its offset plus `shift`.
 */
type RunVisitor = (offset: number, length: number, shift?: number) => void;

/** A stream that is re-keyed at a fixed interval from its start, as in Excel and Word. */
export interface BlockLayout {
  readonly blockSize: number;
  /** Visits, in order, the runs of encrypted bytes that overlap a range. It may visit others too. */
  runs(offset: number, length: number, visit: RunVisitor): void;
  /** For a variation in which clear bytes use up no keystream: the bytes that do, if they are more than `runs`. */
  readonly spent?: BlockLayout;
}

/** Bytes that are encrypted on their own, from the start of a block's keystream. */
export interface Piece {
  readonly offset: number;
  readonly length: number;
  readonly block: number;
}

/** A stream of pieces, as in PowerPoint. What lies in no piece is in the clear. */
export interface PieceLayout {
  /** The encrypted bytes, as far as they are known without a key. */
  readonly ranges: readonly Range[];
  /** In any order. `read` decrypts one, for pieces whose lengths are themselves encrypted. */
  pieces(read: (piece: Piece) => Uint8Array): Iterable<Piece>;
}

export type Layout = BlockLayout | PieceLayout;

/** Everything after a clear prefix. */
export function blocksAfter(clear: number, length: number, blockSize: number): BlockLayout {
  return { blockSize, runs: (_offset, _length, visit) => (length > clear ? visit(clear, length - clear) : undefined) };
}

export function encryptedRangesOf(layout: Layout, offset: number, length: number): Range[] {
  const ranges: Range[] = [];
  const visit: RunVisitor = (at, size) => {
    const [start, end] = [Math.max(at, offset), Math.min(at + size, offset + length)];
    if (start < end) ranges.push([start, end - start]);
  };
  if ("runs" in layout) layout.runs(offset, length, visit);
  else for (const [at, size] of layout.ranges) visit(at, size);
  return ranges;
}
