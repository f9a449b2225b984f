import { concat, isZero, toHex, type ByteSource } from "../../../../core/bytes";
import { xorInto } from "../../../../crypto/algorithms/modes";
import type { Mistake } from "../../../../crypto/diagnosis/mistake";
import { cryptoRules } from "../../../../crypto/rules";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Step } from "../../../../crypto/trace";
import { Span, readArchive } from "../../../zip";
import type { PackageKey } from "../key";

/** A local header repeats its central header's bytes from the version needed to the CRC (APPNOTE 4.3.7, 4.3.12). */
const [CENTRAL_COPY, LOCAL_CRC_END] = [6, 18];

/** The first 16 bytes of a ZIP archive, from its central directory. */
export function expectedStart(plain: ByteSource, length: number): Uint8Array | undefined {
  const { parts } = readArchive(new Span(plain, [SIZE_LENGTH, length]));
  const central = parts.find(({ offset }) => offset === SIZE_LENGTH)?.central;
  if (!central) return undefined;
  const start = concat([Uint8Array.of(0x50, 0x4b, 3, 4), plain.read(central[0] + CENTRAL_COPY, 12)]);
  // With a data descriptor the local CRC is zero, as its last two bytes, which lie past the first block, show.
  return isZero(plain.read(SIZE_LENGTH + LOCAL_CRC_END - 2, 2)) ? start.fill(0, 14) : start;
}

/**
 * In CBC the first plain block is the decrypted block XOR the IV, so known plaintext gives the IV that was used. The
 * mistake is to use it for each segment. It is named after a step that it comes from, if there is one.
 */
export function recoveredIv({ cipher, plain }: PackageKey, known: Uint8Array, steps: readonly Step[]): Mistake[] {
  const { blockSize } = cipher.cipher;
  if (cipher.mode !== "CBC" || known.length < blockSize) return [];
  const iv = xorInto(xorInto(cipher.iv(0).slice(), 0, plain.read(SIZE_LENGTH, blockSize)), 0, known);
  const source = steps.find(({ value }) => value.includes(toHex(iv)));
  const isText = iv.every((byte) => byte >= 0x20 && byte < 0x7f);
  const what = source
    ? `bytes of “${source.name}”`
    : isText
      ? "a fixed text"
      : "bytes that are no step of the derivation";
  const hasSegments = cipher.segmentSize !== undefined;
  return [
    {
      rule: hasSegments ? cryptoRules.segmentIv : cryptoRules.standardChaining,
      did: `used ${what} as the package's IV, which the plaintext gives away`,
      needs: hasSegments ? "a new IV for each 4096-byte segment: H(keyData salt + segment number)" : "ECB",
      variation: { segments: { iv } },
    },
  ];
}
