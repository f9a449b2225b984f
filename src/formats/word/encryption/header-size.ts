import { readValue, type Report } from "../../../core/decode";
import { grouped } from "../../../core/text";
import { memo } from "../../../core/util";
import { cryptoRules } from "../../../crypto/rules";
import { rc4EncryptionHeader } from "../../../crypto/schemes/binary/header";
import { inBits, swapped32, whichLength } from "../../../crypto/schemes/header/wrong-length";
import type { WordStreams } from "../document";
import { KEY_OFFSET } from "../fib/fib";

/** A real header has about 200 bytes. */
const MAX_HEADER_SIZE = 4096;
/** The version, the copy of the flags and EncryptionHeaderSize; and the verifier, [MS-OFFCRYPTO] 2.3.5.1. */
const [PREFIX_SIZE, VERIFIER_SIZE] = [12, 60];

/** The size of the RC4 header at the start of the table stream by its own fields, or lKey if it cannot be used. */
export const rc4HeaderSize = memo(({ base, table }: WordStreams): number => {
  if (!table) return 0;
  const measured = readValue(table.stored, [[0, Math.min(table.size, MAX_HEADER_SIZE)]], (r) =>
    rc4EncryptionHeader(r).scheme === "unusable" ? undefined : r.position,
  );
  return measured ?? Math.min(base.lKey, table.size);
});

/** [MS-DOC] 2.5.2: lKey is the size of the encryption header. */
export function checkKeyLength(streams: WordStreams, report: Report): void {
  const { base, main, table } = streams;
  const [found, expected] = [base.lKey, rc4HeaderSize(streams)];
  if (!table || found === expected) return;
  const which = whichLength(found, [
    [0, "no length, as if the writer never filled it in"],
    [expected - 4, "the header without its version"],
    [expected - PREFIX_SIZE, "EncryptionHeader and the verifier, without the fields before them"],
    [expected - VERIFIER_SIZE, "the header without the verifier"],
    [expected - PREFIX_SIZE - VERIFIER_SIZE, "EncryptionHeaderSize"],
    [expected + 2, "the header with the wEncryptionType of a workbook's FilePass"],
    [16 * Math.ceil(expected / 16), "the length padded to 16 bytes"],
    [512, "the length of an RC4 block"],
    [table.size, "the length of the whole table stream"],
    [swapped32(expected), "the right number, stored big-endian"],
    inBits(expected),
  ]);
  const message = `lKey is ${grouped(found)}.${which} It has to be ${grouped(expected)}, the length of the encryption header at the start of ${table.name}.`;
  const severity = found < expected || found > table.size ? "error" : "warning";
  const place = { path: main.path, ranges: [[KEY_OFFSET, 4] as const], spec: "[MS-DOC] 2.5.2", subject: "lKey" };
  report({ rule: cryptoRules.header, severity, message, found, expected, ...place });
}
