import { lastAtOrBefore, type ByteSource } from "../../core/bytes";
import { folder, type Cursor, type Item, type Link } from "../../core/decode";
import { UTF16, counted, decodeText, shorten } from "../../core/text";
import { STORIES, type Story } from "./fib/fib";
import type { Piece } from "./tables/pieces";

const PARAGRAPH_MARK = 0x0d;
const CELL_MARK = 0x07;
/** Pieces may share bytes, but not so many that a small file gives endless text. */
export const MAX_TEXT_PER_BYTE = 4;

/** The size of the paragraph at the cursor, with its mark. */
function paragraphSize(r: Cursor, width: number): number {
  for (let ahead = 1024; ; ahead *= 4) {
    const bytes = r.peek(ahead);
    for (let at = 0; at + width <= bytes.length; at += width) {
      const mark = bytes[at] === PARAGRAPH_MARK || bytes[at] === CELL_MARK;
      if (mark && (width === 1 || bytes[at + 1] === 0)) return at + width;
    }
    if (bytes.length < ahead) return bytes.length;
  }
}

/** A document's characters, and where they are stored. */
export class Text {
  /** The pieces that can be read, in ascending order, cut to the stream. */
  private readonly pieces: Piece[] = [];
  private readonly starts: number[];
  /** Whether pieces were left out because they repeat the same bytes too often. */
  readonly capped: boolean;

  constructor(
    private readonly source: ByteSource,
    private readonly path: string,
    pieces: readonly Piece[],
    private readonly lengths: ReadonlyMap<Story, number>,
    /** Of the pieces with one byte per character. */
    private readonly codePage: number,
  ) {
    let room = MAX_TEXT_PER_BYTE * source.length;
    let next = 0;
    for (const piece of pieces) {
      const count = Math.min(piece.count, Math.floor((source.length - piece.offset) / piece.width));
      if (count <= 0 || piece.cp < next) continue;
      if ((room -= count * piece.width) < 0) break;
      this.pieces.push({ ...piece, count });
      next = piece.cp + count;
    }
    this.capped = room < 0;
    this.starts = this.pieces.map(({ cp }) => cp);
  }

  private startOf(story: Story | undefined): number {
    let start = 0;
    for (const [each, length] of this.lengths) {
      if (each === story) break;
      start += length;
    }
    return start;
  }

  /** The number of characters in all the stories. */
  get length(): number {
    return this.startOf(undefined);
  }

  link(position: number, story: Story): Link | undefined {
    const cp = this.startOf(story) + position;
    const piece = this.pieces[lastAtOrBefore(this.starts, cp)];
    if (!piece || position < 0 || cp >= piece.cp + piece.count) return undefined;
    return { path: this.path, offset: piece.offset + (cp - piece.cp) * piece.width, length: piece.width };
  }

  private between(start: number, end: number): Piece[] {
    return this.pieces.flatMap((piece) => {
      const cp = Math.max(start, piece.cp);
      const count = Math.min(end, piece.cp + piece.count) - cp;
      return count > 0 ? [{ ...piece, cp, count, offset: piece.offset + (cp - piece.cp) * piece.width }] : [];
    });
  }

  private pageOf({ width }: Piece): number {
    return width === 2 ? UTF16 : this.codePage;
  }

  private item(piece: Piece): Item {
    const { cp, count, offset, width } = piece;
    const codePage = this.pageOf(piece);
    const decode = (r: Cursor): void => {
      if (!r.recording) return;
      r.summary(shorten(decodeText(r.peek(200), codePage), 80));
      r.table("paragraphs", "rest", (item) =>
        item.text(`CP ${cp + item.position / width}`, paragraphSize(item, width), codePage),
      );
    };
    return { name: "Text", spec: "[MS-DOC] 2.4.1", ranges: [[offset, count * width]], decode };
  }

  /** A folder for each story, with its pieces in reading order. */
  items(): Item[] {
    const story = (title: string, start: number, end: number): Item[] => {
      const pieces = this.between(start, end);
      const summary = counted(
        pieces.reduce((sum, { count }) => sum + count, 0),
        "character",
      );
      return pieces.length
        ? [
            folder(
              title,
              pieces.map((piece) => this.item(piece)),
              summary,
            ),
          ]
        : [];
    };
    return [
      ...[...this.lengths].flatMap(([name, length]) =>
        story(STORIES[name], this.startOf(name), this.startOf(name) + length),
      ),
      ...story("After the last story", this.length, Infinity),
    ];
  }

  /** All of it, with a line for each paragraph. */
  plain(): string {
    return this.pieces
      .map((piece) => decodeText(this.source.read(piece.offset, piece.count * piece.width), this.pageOf(piece)))
      .join("")
      .replace(/[\r\v\f]/g, "\n")
      .replaceAll(String.fromCharCode(CELL_MARK), "\t");
  }
}
