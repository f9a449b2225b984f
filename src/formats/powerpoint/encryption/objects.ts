import { lastAtOrBefore } from "../../../core/bytes";
import type { BlockLayout, Piece, PieceLayout } from "../../../crypto/schemes/binary/layout";
import { HEADER_SIZE, parseHeader } from "../../officeart";
import type { PresentationStreams } from "../presentation";
import type { PersistObject } from "../records/edits";

/** How a writer departed from [MS-PPT] 2.3.7. */
export interface ObjectMistake {
  readonly block?: (object: PersistObject) => number;
  /** The record header is left in the clear, or has a keystream of its own. */
  readonly header?: "clear" | "apart";
}

/** Each object is one piece, whose block number is its persist identifier. Its length is inside it. */
export function objectsLayout(streams: PresentationStreams, mistake: ObjectMistake = {}): PieceLayout {
  const [edits, { stored }] = [streams.edits(), streams.main];
  const objects = edits.encryptedObjects.map((object): Piece => ({
    offset: object.offset,
    length: edits.nextAfter(object.offset) - object.offset,
    block: mistake.block?.(object) ?? object.id,
  }));
  return {
    ranges: objects.map(({ offset, length }) => [offset, length]),
    pieces: (read) =>
      objects.flatMap(({ offset, length: room, block }) => {
        const first = { offset, length: HEADER_SIZE, block };
        const header = parseHeader(mistake.header === "clear" ? stored.read(offset, HEADER_SIZE) : read(first), offset);
        const length = Math.min(room, HEADER_SIZE + (header?.recLen ?? 0));
        if (!mistake.header) return { offset, length, block };
        const body = { offset: offset + HEADER_SIZE, length: length - HEADER_SIZE, block };
        return mistake.header === "clear" ? body : [first, body];
      }),
  };
}

/** The same bytes, re-keyed at a fixed interval from the start of the stream. */
export function objectsInBlocks({ ranges }: PieceLayout, blockSize: number): BlockLayout {
  const starts = ranges.map(([offset]) => offset);
  return {
    blockSize,
    runs(offset, length, visit) {
      const [first, last] = [Math.max(0, lastAtOrBefore(starts, offset)), lastAtOrBefore(starts, offset + length)];
      for (const [at, size] of ranges.slice(first, last + 1)) visit(at, size);
    },
  };
}
