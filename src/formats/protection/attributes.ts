import { fromBase64 } from "../../core/bytes";
import { attributeOf, type XmlAttribute, type XmlElement } from "../../core/text";
import { isoHash, unreadable, verifier16 } from "../../crypto/protection/methods";
import type { Protection } from "../contracts";
import { protectionOf, type Kind, type StreamLink } from "./common";

/** cryptAlgorithmSid */
const ALGORITHMS: Readonly<Record<string, string>> = {
  1: "MD2",
  2: "MD4",
  3: "MD5",
  4: "SHA-1",
  6: "RIPEMD-128",
  7: "RIPEMD-160",
  12: "SHA-256",
  13: "SHA-384",
  14: "SHA-512",
};

export interface Options {
  readonly subject?: string;
  /** The attribute that holds a 16-bit verifier. */
  readonly legacy?: string;
  /** What the ISO attributes start with, where one element holds two hashes. */
  readonly prefix?: string;
  readonly isWord?: boolean;
}

/** The hashes in an element's attributes, by the names of ISO/IEC 29500 or of ECMA-376's first edition. */
export function attributeProtections(
  kind: Kind,
  path: string,
  element: XmlElement,
  options: Options = {},
): Protection[] {
  const { subject, legacy, prefix, isWord } = options;
  const first = (...names: string[]): XmlAttribute | undefined =>
    names
      .map((name) => (prefix ? prefix + name.charAt(0).toUpperCase() + name.slice(1) : name))
      .map((name) => attributeOf(element, name))
      .find(Boolean);
  const place = ({ valueRange: [offset, length] }: XmlAttribute): StreamLink => ({ path, offset, length });
  const found: Protection[] = [];

  const old = legacy ? attributeOf(element, legacy) : undefined;
  if (old && /[^0]/.test(old.value)) {
    const isHex = /^[0-9a-f]{1,4}$/i.test(old.value);
    const method = isHex
      ? verifier16(parseInt(old.value, 16), place(old))
      : unreadable(`${legacy} is not a 16-bit number in hex.`);
    found.push(protectionOf(kind, place(old), method, subject));
  }

  const [hashed, salted] = [first("hashValue", "hash", "hashData"), first("saltValue", "salt", "saltData")];
  if (!hashed?.value) return found;
  const [hash, salt] = [fromBase64(hashed.value), fromBase64(salted?.value ?? "")];
  const sid = first("cryptAlgorithmSid")?.value;
  const algorithm = first("algorithmName")?.value ?? (sid && Object.hasOwn(ALGORITHMS, sid) ? ALGORITHMS[sid] : sid);
  const spinCount = Number(first("spinCount", "cryptSpinCount", "spinValue")?.value ?? 0);
  const method =
    hash && salt && algorithm && Number.isInteger(spinCount) && spinCount >= 0
      ? isoHash(
          { algorithm, hash, salt, spinCount, hashLink: place(hashed), saltLink: salted && place(salted) },
          isWord,
        )
      : unreadable("The algorithm is missing, the spin count is no number, or the hash or the salt is not base64.");
  return [...found, protectionOf(kind, place(hashed), method, subject)];
}
