import type { Piece, PieceLayout } from "../../../crypto/schemes/binary/layout";
import {
  BLIP_FORMATS,
  FBSE,
  HEADER_SIZE,
  METAFILE_HEADER_SIZE,
  UID_SIZE,
  endOf,
  parseHeader,
  uidCount,
  type Header,
} from "../../officeart";

/** The sizes of an OfficeArtFBSE's fields up to its name. */
const FBSE_FIELDS = [1, 1, UID_SIZE, 2, 4, 4, 4, 1, 1, 1, 1];
const NAME_SIZE_FIELD = 8;

export const isPicture = ({ recType }: Header): boolean => recType === FBSE || recType in BLIP_FORMATS;

/** The unit that restarts the keystream. The specification says each field; the others are writers' mistakes. */
type PictureUnit = "field" | "header and body" | "record";

function* fields(length: number, unit: PictureUnit, read: (piece: Piece) => Uint8Array): Generator<Piece> {
  let offset = 0;
  let end = length;
  const next = (size: number): Piece => {
    const piece = { offset, length: Math.max(0, Math.min(size, end - offset)), block: 0 };
    offset += piece.length;
    return piece;
  };
  while (offset < length) {
    end = length;
    const first = next(HEADER_SIZE);
    const header = parseHeader(read(first), first.offset);
    const format = header && BLIP_FORMATS[header.recType];
    // Padding after the last picture is not encrypted. A bad first header is decrypted, so that it is reported.
    if (!header || !isPicture(header)) return void (first.offset === 0 && (yield first));
    end = Math.min(length, endOf(header));
    if (unit === "record") {
      yield { ...first, length: first.length + next(Infinity).length };
      continue;
    }
    yield first;
    if (unit === "header and body") yield next(Infinity);
    else if (format) {
      for (let count = uidCount(header); count > 0; count--) yield next(UID_SIZE);
      yield next(format.metafile ? METAFILE_HEADER_SIZE : 1);
      yield next(Infinity);
    } else {
      const pieces = FBSE_FIELDS.map(next);
      yield* pieces;
      // The BLIP inside it, if there is one, is the next record.
      yield next(read(pieces[NAME_SIZE_FIELD] as Piece)[0] ?? 0);
    }
  }
}

/** [MS-PPT] 2.3.7: each field of each record starts the keystream of block 0 again. */
export function picturesLayout(length: number, unit: PictureUnit | "stream" = "field"): PieceLayout {
  return {
    ranges: [[0, length]],
    pieces: (read) => (unit === "stream" ? [{ offset: 0, length, block: 0 }] : fields(length, unit, read)),
  };
}
