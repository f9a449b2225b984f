import type { ByteSource } from "../../../core/bytes";
import type { PieceLayout } from "../../../crypto/schemes/binary/layout";
import { HEADER_SIZE, readDirectory } from "./structures";

/** [MS-OFFCRYPTO] 2.3.5.4: the header, the descriptors and each stream start a keystream of their own. */
export function summaryLayout({ length }: ByteSource): PieceLayout {
  return {
    ranges: [[0, length]],
    pieces(read) {
      const { array, descriptors } = readDirectory(length, (offset, size) => read({ offset, length: size, block: 0 }));
      return [
        { offset: 0, length: HEADER_SIZE, block: 0 },
        ...(array ? [{ offset: array[0], length: array[1], block: 0 }] : []),
        ...descriptors.map(({ offset, size, block }) => ({ offset, length: size, block })),
      ];
    },
  };
}
