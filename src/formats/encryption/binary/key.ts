import { hex } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { escapeText } from "../../../core/text";
import { memo, once } from "../../../core/util";
import { cryptoRules } from "../../../crypto/rules";
import { streamCipher, type BinaryKey } from "../../../crypto/schemes/binary/stream-cipher";

import type { Key, Stream } from "../../contracts";
import { summaryCopy, summaryLayout } from "../summary";
import type { DocumentVariation, EncryptedDocument, Garbled, LayoutOf, PlainWith } from "./document";

export function withSummary({ summary }: EncryptedDocument, layoutOf: LayoutOf): LayoutOf {
  return (stream) => (stream === summary ? summaryLayout(stream.stored) : layoutOf(stream));
}

/** Where a finding about garbled content points. It invalidates every encrypted stream. */
export function placeOf(
  { streams, summary }: EncryptedDocument,
  { stream, offset }: Garbled,
): Pick<Problem, "path" | "ranges" | "invalidates"> {
  const invalidates = [...streams, ...(summary ? [summary] : [])].map(({ path }) => path);
  return { path: stream.path, ranges: [[offset, 4]], invalidates };
}

function garbledProblem(document: EncryptedDocument, garbled: Garbled): Problem {
  const { stream, offset, what } = garbled;
  const message = `The verifier passes, but ${what} at ${hex(offset)} in ${escapeText(stream.name) || "the file"} decrypts to noise. The structures that were checked before it are plausible. These causes remain: the bytes are damaged, or the writer encrypted them in a way that was not tried.`;
  return { rule: cryptoRules.garbled, message, spec: document.spec, ...placeOf(document, garbled) };
}

export interface DocumentKey extends Key {
  garbled(): Garbled | undefined;
}

/** Applies a derived key to a document. `known` are the problems found while deriving it. */
export function documentKey(
  document: EncryptedDocument,
  key: BinaryKey,
  variation: DocumentVariation,
  known: readonly Problem[] = [],
): DocumentKey {
  const cipherOf = memo((stream: Stream) => {
    const layout = withSummary(document, variation.layoutOf ?? document.layoutOf)(stream);
    // A mistake in the document's blocks does not apply to its summary stream.
    return layout && streamCipher(stream.stored, layout, key, stream === document.summary ? {} : variation);
  });
  const decrypt: Key["decrypt"] = (stream) => cipherOf(stream)?.plain ?? stream.stored;
  const plainWith: PlainWith = (layoutOf) => documentKey(document, key, { ...variation, layoutOf }).decrypt;
  const findGarbled = once(() => document.garbled(decrypt, plainWith));
  return {
    decrypt,
    garbled: findGarbled,
    blockAt: (stream, offset) => cipherOf(stream)?.blockAt(offset),
    async verify() {
      const problems = [...known];
      const garbled = findGarbled();
      if (garbled) problems.push(garbledProblem(document, garbled));
      else document.checkPlain?.(decrypt, (problem) => problems.push(problem), plainWith);
      const content = garbled ? "failed" : "ok";
      return { verdicts: { integrity: "absent", length: "absent", content }, steps: [], problems };
    },
    plainCopy() {
      const { streams, summary } = document;
      return {
        streams: new Map([
          ...streams.map((stream) => [stream.path, decrypt(stream)] as const),
          ...(summary ? summaryCopy(summary, decrypt(summary)) : []),
          ...document.plainCopy(decrypt),
        ]),
      };
    },
  };
}
