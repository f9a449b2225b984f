// Base64, and how to tell it from the names, words and paths that have the same characters.
import { fromBase64 } from "../../../core/bytes";

const KINDS = [/[aeiouy]/, /[a-z]/, /[A-Z]/, /\d/, /./];
const KIND_OF = Uint8Array.from({ length: 128 }, (_, code) =>
  KINDS.findIndex((kind) => kind.test(String.fromCharCode(code))),
);
/**
 * In bits, how much likelier each kind of character is after another in a name than in random base64. Counted over the
 * names in this project, in Node's types and in OpenSSL's headers.
 */
const EVIDENCE = [
  [0, 1, -3, -6, -1],
  [2, 0, -2, -4, 1],
  [0, -2, 1, -3, 2],
  [-3, -3, -2, 1, 4],
  [0, 0, 0, -3, -2],
];

function nameEvidence(word: string): number {
  const kind = (at: number): number => KIND_OF[word.charCodeAt(at)] ?? 0;
  let bits = 0;
  for (let at = 1; at < word.length; at++) bits += EVIDENCE[kind(at - 1)]?.[kind(at)] ?? 0;
  return bits;
}

/** In either alphabet, padded or not. */
export const base64Bytes = (text: string): Uint8Array | undefined =>
  fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));

/** An encoder uses one alphabet, and leaves the spare bits of its last character zero. */
const isEncoded = (word: string): boolean =>
  !(/[+/]/.test(word) && /[-_]/.test(word)) &&
  [/./, /^$/, /[AQgw]/, /[AEIMQUYcgkosw048]/][word.length % 4]?.test(word.slice(-1)) === true;

/** The most evidence of a name that a value may have. Padding and the size of a key or a hash speak for base64. */
function evidenceAllowed(padding: number, size: number, isAlone: boolean): number {
  if (padding > 0) return padding === 2 ? Infinity : 8;
  if (isAlone) return 4;
  return size >= 16 && size % 4 === 0 ? 2 : -11;
}

/** The bytes of text that is likelier to be base64 than anything else. `isAlone` says that there is no text around it. */
export function likelyBase64(text: string, isAlone: boolean, isCut: boolean = false): Uint8Array | undefined {
  const padding = text.endsWith("==") ? 2 : Number(text.endsWith("="));
  const word = text.slice(0, text.length - (isCut && text.length % 4 === 1 ? 1 : padding));
  if (!/^[\w+/-]+$/.test(word) || !(isCut || isEncoded(word))) return undefined;
  // A name or a path with a hash in it.
  if (padding === 0 && /[\da-f]{24}/.test(word)) return undefined;
  const allowed = evidenceAllowed(padding, (3 * word.length) >> 2, isAlone && !isCut);
  return nameEvidence(word) <= allowed ? base64Bytes(word + "=".repeat(padding)) : undefined;
}
