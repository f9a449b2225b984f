import { hex } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { escapeText } from "../../../core/text";
import { once } from "../../../core/util";
import { cryptoRules } from "../../../crypto/rules";
import { streamCipher, type BinaryKey, type StreamCipher } from "../../../crypto/schemes/binary/stream-cipher";
import type { Variation } from "../../../crypto/schemes/variation";
import type { Key, Stream } from "../../contracts";
import { summaryCopy, summaryLayout } from "../summary";
import type { EncryptedDocument, Garbled, LayoutOf, PlainUnder } from "./document";

export function withSummary({ summary }: EncryptedDocument, layoutOf: LayoutOf): LayoutOf {
  return (stream) => (stream === summary ? summaryLayout(stream.stored) : layoutOf(stream));
}

export function coveredPaths({ streams, summary }: EncryptedDocument): string[] {
  return [...streams, ...(summary ? [summary] : [])].map((stream) => stream.path);
}

function garbledProblem(document: EncryptedDocument, { stream, offset, what }: Garbled): Problem {
  const message = `The verifier passes, but ${what} at ${hex(offset)} in ${escapeText(stream.name) || "the file"} decrypts to noise. The bytes are damaged, or were encrypted in a way that ${document.spec} does not lay down.`;
  return {
    rule: cryptoRules.garbled,
    message,
    path: stream.path,
    ranges: [[offset, 4]],
    spec: document.spec,
    invalidates: coveredPaths(document),
  };
}

export interface DocumentKey extends Key {
  garbled(): Garbled | undefined;
}

/** A key at work on a document. `known` is what was found in deriving it. */
export function documentKey(
  document: EncryptedDocument,
  key: BinaryKey,
  variation: Variation,
  layoutOf: LayoutOf,
  known: readonly Problem[] = [],
): DocumentKey {
  const ciphers = new Map<Stream, StreamCipher | undefined>();
  const cipherOf = (stream: Stream): StreamCipher | undefined => {
    if (!ciphers.has(stream)) {
      const layout = withSummary(document, layoutOf)(stream);
      // A writer's way with the document's blocks says nothing about its summary stream.
      ciphers.set(
        stream,
        layout && streamCipher(stream.stored, layout, key, stream === document.summary ? {} : variation),
      );
    }
    return ciphers.get(stream);
  };
  const decrypt: Key["decrypt"] = (stream) => cipherOf(stream)?.plain ?? stream.stored;
  const under: PlainUnder = (other) => documentKey(document, key, variation, other).decrypt;
  const findGarbled = once(() => document.garbled(decrypt, under));
  return {
    decrypt,
    garbled: findGarbled,
    blockAt: (stream, offset) => cipherOf(stream)?.blockAt(offset),
    async verify() {
      const problems = [...known];
      const garbled = findGarbled();
      if (garbled) problems.push(garbledProblem(document, garbled));
      else document.checkPlain?.(decrypt, (problem) => problems.push(problem), under);
      return {
        verdicts: { integrity: "absent", length: "absent", content: garbled ? "failed" : "ok" },
        steps: [],
        problems,
      };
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
