import { u16At, type ByteSource, type Range } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { fitting } from "../../shared/budget";
import {
  Span,
  checkPackage,
  costOf,
  readArchive,
  verifyPart,
  type Ending,
  type PackageCheck,
  type Part,
} from "../../zip";
import { END_RECORD_SIZE } from "./size";

export type Depth = "quick" | "whole";

/** The quick check of `decrypt` inflates no more than this. `check` and `crypto` test every part. */
const MAX_QUICK_INFLATION = 2 << 20;

const IN_ZIP64_FIELD = 0xffffffff;

const folded = (name: string): string => name.replaceAll("\\", "/").toLowerCase();

/** A wrong IV corrupts one cipher block of a segment. If that lies in a header, no CRC covers it. */
function mismatchedHeader(parts: readonly Part[]): PackageCheck | undefined {
  for (const { header, offset, placement } of parts) {
    const local = placement()?.local;
    const agrees =
      !local ||
      (folded(local.name) === folded(header.name) &&
        local.method === header.method &&
        [0, header.crc].includes(local.crc) &&
        [0, IN_ZIP64_FIELD, header.compressedSize].includes(local.compressedSize));
    // Either name may be the corrupt one, so the message gives neither.
    const message = "A local header and its central header disagree.";
    if (!agrees) return { isZip: true, failure: { message, range: [offset, local.length] } };
  }
  return undefined;
}

/** The last segment may hold only the end record's comment length, which ZIP readers do not check. */
function overlongComment(source: ByteSource, span: Span, ending: Ending | undefined): PackageCheck | undefined {
  if (!ending) return undefined;
  const end = ending.record[0] + END_RECORD_SIZE;
  if (end + u16At(source.read(end - 2, 2), 0) <= span.end) return undefined;
  const message = "The end record's comment is longer than the rest of the archive.";
  return { isZip: true, failure: { message, range: [end - 2, 2] } };
}

/** Whether plaintext is a valid ZIP archive. A quick check of a large one covers only its smaller parts. */
export async function checkContent(source: ByteSource, range: Range, job: Job, depth: Depth): Promise<PackageCheck> {
  const span = new Span(source, range);
  const { parts, ending } = readArchive(span);
  const sample = fitting(parts, costOf, MAX_QUICK_INFLATION);
  let isSampled = depth === "quick" && ending !== undefined && sample.size < parts.length;
  for (const part of sample) isSampled &&= !(await verifyPart(span, part, job));
  const checked = isSampled ? { isZip: true, partial: true } : await checkPackage(source, range, job);
  return checked.failure ? checked : (mismatchedHeader(parts) ?? overlongComment(source, span, ending) ?? checked);
}
