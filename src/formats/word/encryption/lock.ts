import { clip, patchedSource } from "../../../core/bytes";
import { listOutline, readValue, withGaps, type Cursor, type Item, type Outline } from "../../../core/decode";
import {
  CUT_SHORT,
  rc4EncryptionHeader,
  unusableHeader,
  type BinaryHeader,
  type XorHeader,
} from "../../../crypto/schemes/binary/header";
import { blocksAfter } from "../../../crypto/schemes/binary/layout";
import type { Lock, Stream } from "../../contracts";
import { binaryLock, type EncryptedDocument, type LayoutMistake, type LayoutOf } from "../../encryption/binary";
import type { WordStreams } from "../document";
import { CB_MAC, FIB_BASE_SIZE, FLAGS_OFFSET, KEY_OFFSET, fibStart } from "../fib/fib";
import { oldFibStart } from "../fib/old-versions";
import { rules } from "../rules";
import { checkKeyLength, rc4HeaderSize } from "./header-size";
import { firstImplausible } from "./plausibility";

const SPEC = "[MS-DOC] 2.2.6";
const BLOCK_SIZE = 512;
/** The bytes at the start of WordDocument that stay in the clear. */
const CLEAR_SIZE = 68;
const OLD_CLEAR_SIZE = 52;
/** fEncrypted and fObfuscated, in the second byte of the FIB's flags. */
const ENCRYPTION_BITS = 0x81;

const isXor = ({ base, old }: WordStreams): boolean => old || base.flags.fObfuscated === 1;

/** The size of the encryption header at the start of the table stream. */
function headerSize(streams: WordStreams): number {
  return streams.base.flags.fEncrypted && !isXor(streams) ? rc4HeaderSize(streams) : 0;
}

function clearSize(streams: WordStreams, stream: Stream): number {
  if (stream === streams.main) return streams.old ? OLD_CLEAR_SIZE : CLEAR_SIZE;
  return stream === streams.table ? headerSize(streams) : 0;
}

export function headerItems(streams: WordStreams): Item[] {
  const size = headerSize(streams);
  if (size === 0) return [];
  return [{ name: "EncryptionHeader", spec: SPEC, ranges: [[0, size]], decode: rc4EncryptionHeader }];
}

/** The outline of a locked stream: its clear structures, and the rest marked as encrypted. */
export function lockedOutline(streams: WordStreams, stream: Stream): Outline {
  const { main, table, old } = streams;
  const decode = old ? oldFibStart : (r: Cursor): unknown => [fibStart(r), r.u32("cbMac", CB_MAC)];
  const ranges = clip([[0, clearSize(streams, stream)]], 0, stream.size);
  const fib: Item = { name: "Fib", summary: "the part that is in the clear", ranges, decode };
  const clear = stream === main ? [fib] : stream === table ? headerItems(streams) : [];
  return listOutline(
    withGaps(stream.stored, clear, (range) => ({ name: "Encrypted", ranges: [range], decode: (r) => r.encrypted() })),
  );
}

/** With XOR obfuscation, lKey is the 32-bit verifier of [MS-OFFCRYPTO] 2.3.7.4. */
function xorHeader(lKey: number): XorHeader {
  const key = { value: lKey >>> 16, link: { offset: KEY_OFFSET + 2, length: 2 } };
  const verifier = { value: lKey & 0xffff, link: { offset: KEY_OFFSET, length: 2 } };
  return { scheme: "xor", method: 2, key, verifier };
}

function headerOf(streams: WordStreams): BinaryHeader {
  const { base, table } = streams;
  if (isXor(streams)) return xorHeader(base.lKey);
  if (!table) return unusableHeader(`${streams.tableName}, which holds it, is missing`);
  return readValue(table.stored, [[0, headerSize(streams)]], rc4EncryptionHeader) ?? CUT_SHORT;
}

export function wordLock(streams: WordStreams): Lock {
  const { main, table, data } = streams;
  const header = headerOf(streams);
  const covered = [...new Set([main, table, data])].filter((stream) => stream !== undefined);
  const layoutWith =
    (mistaken?: Stream, clear?: number): LayoutOf =>
    (stream) =>
      covered.includes(stream)
        ? blocksAfter((stream === mistaken ? clear : undefined) ?? clearSize(streams, stream), stream.size, BLOCK_SIZE)
        : undefined;
  const plainCopy: EncryptedDocument["plainCopy"] = function* (plain) {
    const flags = (main.stored.read(FLAGS_OFFSET + 1, 1)[0] ?? 0) & ~ENCRYPTION_BITS;
    // The header stays as unused bytes, because every offset into the table stream counts it.
    if (table) yield [table.path, patchedSource(plain(table), [[0, new Uint8Array(headerSize(streams))]])];
    const patches = [[FLAGS_OFFSET + 1, Uint8Array.of(flags)] as const, [KEY_OFFSET, new Uint8Array(4)] as const];
    yield [main.path, patchedSource(plain(main), patches)];
  };
  const mistake = (did: string, needs: string, layoutOf: LayoutOf): LayoutMistake => ({
    rule: rules.encryptedBytes,
    did,
    needs,
    variation: { layoutOf },
  });
  const nameOf = (stream: Stream): string => (stream === main ? "WordDocument" : stream === table ? "table" : "Data");
  return binaryLock({
    header,
    path: (isXor(streams) ? main : (table ?? main)).path,
    spec: SPEC,
    streams: covered,
    layoutOf: layoutWith(),
    summary: header.scheme === "rc4-cryptoapi" ? main.parent?.stream("encryption") : undefined,
    garbled: (plain) => firstImplausible(streams, plain),
    plainCopy,
    check: (report) => (isXor(streams) ? undefined : checkKeyLength(streams, report)),
    mistakes: () => [
      mistake(
        `left only the ${FIB_BASE_SIZE} bytes of FibBase as they were`,
        `the first ${CLEAR_SIZE} bytes of WordDocument left in the clear`,
        layoutWith(main, FIB_BASE_SIZE),
      ),
      ...covered.map((stream) => ({
        ...mistake(`left the ${nameOf(stream)} stream in the clear`, "it encrypted", layoutWith(stream, Infinity)),
        didReading: `left the ${nameOf(stream)} stream encrypted`,
      })),
    ],
    clearRule: rules.encryptedBytes,
    alignOutput: (stream) => ({
      ignored:
        stream === main
          ? [
              [FLAGS_OFFSET + 1, 1],
              [KEY_OFFSET, 4],
            ]
          : [[0, clearSize(streams, stream)]],
    }),
  });
}
