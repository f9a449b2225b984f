import { ALWAYS_INFLATED, scanInflated } from "../../core/bytes";
import { DEFLATED, SIGNATURES, localHeader, type Header } from "./headers";
import { descriptorAt, placementAt, type Part } from "./part";
import type { Span } from "./span";

/** The length of data whose size is stored after it: up to the first descriptor whose size matches its own offset. */
function dataLength(span: Span, start: number, local: Header): { length: number; described: boolean } {
  const agrees = (offset: number): boolean =>
    offset >= start &&
    [4, 8].some((at) => span.signatureAt(offset + at) === (offset - start) >>> 0) &&
    descriptorAt(span, offset, local)?.compressedSize === offset - start;
  for (const [offset, signature] of span.signatures(start)) {
    if (signature === SIGNATURES.descriptor && agrees(offset)) return { length: offset - start, described: true };
    if (signature !== SIGNATURES.local && signature !== SIGNATURES.central) continue;
    // A descriptor need not have a signature.
    const bare = [offset - 12, offset - 20].find(agrees);
    return { length: (bare ?? offset) - start, described: bare !== undefined };
  }
  return { length: span.end - start, described: false };
}

/** Lists parts from their local headers, skipping the bytes between them and the `known` parts. */
export function recoverParts(span: Span, known: readonly Part[], maxCount: number): Part[] {
  const byOffset = new Map(known.map((part) => [part.offset, part]));
  const parts: Part[] = [];
  let budget = ALWAYS_INFLATED;

  const recover = (offset: number, local: Header): Part => {
    const start = offset + local.length;
    const { length, described } = local.hasDescriptor
      ? dataLength(span, start, local)
      : { length: local.compressedSize, described: true };
    const placement = placementAt(span, offset, { ...local, hasDescriptor: local.hasDescriptor && described }, length);
    const header = { ...local, compressedSize: length };
    if (placement.descriptor) [header.crc, header.size] = [placement.descriptor.crc, placement.descriptor.size];
    else if (!described && local.method !== DEFLATED) header.size = length;
    else if (!described && budget > 0) {
      header.size = scanInflated(span.slice(placement.data), Math.min(budget, 100 * length), "raw").length;
      budget -= header.size;
    }
    return { header, offset, unmeasured: !described, placement: () => placement };
  };

  const nextHeader = (from: number): number => {
    for (const [offset, signature] of span.signatures(from)) if (signature === SIGNATURES.local) return offset;
    return span.end;
  };
  for (let offset = nextHeader(span.start); offset < span.end && parts.length < maxCount;) {
    let part = byOffset.get(offset);
    if (!part) {
      const local = span.record(offset, localHeader);
      if (local) parts.push((part = recover(offset, local)));
    }
    const placement = part?.placement();
    // A damaged central header may give a size that takes in later parts.
    const local = placement?.local;
    const ownEnd = local && !local.hasDescriptor ? offset + local.length + local.compressedSize : Infinity;
    offset = nextHeader(Math.min(placement?.end ?? offset + 4, ownEnd));
  }
  return parts;
}
