import { fromHex } from "../../../core/bytes";
import { encodeUtf8, shorten } from "../../../core/text";
import { loadCipher, type CipherName } from "../../algorithms/ciphers";
import { fromBinary, toBinary } from "../../algorithms/forge";
import type { HashName } from "../../algorithms/hashes";
import { decrypt } from "../../algorithms/modes";
import { rc2 } from "../../algorithms/rc2";
import { Rc4 } from "../../algorithms/rc4";
import { encodeUtf16Be } from "../../bytes";
import { bytesOf, countOf, damaged, identified, isA, partsOf, unsupported, type Asn1 } from "./asn1";
import type { Derivations, Derive } from "./derivations";
import { digestOfHmac } from "./digests";

/** RC4, or a block cipher in CBC mode. */
interface Cipher {
  readonly name: CipherName | "RC4";
  readonly keySize: number;
  /** RC2's, where they are not the key's own. */
  readonly effectiveBits?: number;
}

/** Encryption under a passphrase. */
export interface Scheme {
  readonly cipher: Cipher;
  readonly derive: Derive;
  /** Without one, it is derived with the key. */
  readonly iv?: Uint8Array;
  /** The encodings of a passphrase that writers use, the standard one first. */
  encodings(passphrase: string): string[];
}

/** By OpenSSL's names, which a PEM header uses. */
const CIPHERS = {
  "AES-128-CBC": { name: "AES", keySize: 16 },
  "AES-192-CBC": { name: "AES", keySize: 24 },
  "AES-256-CBC": { name: "AES", keySize: 32 },
  "DES-CBC": { name: "DES", keySize: 8 },
  "DES-EDE-CBC": { name: "3DES", keySize: 16 },
  "DES-EDE3-CBC": { name: "3DES", keySize: 24 },
  "RC2-CBC": { name: "RC2", keySize: 16 },
  "RC2-64-CBC": { name: "RC2", keySize: 8 },
  "RC2-40-CBC": { name: "RC2", keySize: 5 },
} as const satisfies Record<string, Cipher>;

/** RFC 8018 A.3. */
const PBES1: Readonly<Record<string, readonly [HashName, Cipher]>> = {
  "1.2.840.113549.1.5.1": ["MD2", CIPHERS["DES-CBC"]],
  "1.2.840.113549.1.5.3": ["MD5", CIPHERS["DES-CBC"]],
  "1.2.840.113549.1.5.4": ["MD2", CIPHERS["RC2-64-CBC"]],
  "1.2.840.113549.1.5.6": ["MD5", CIPHERS["RC2-64-CBC"]],
  "1.2.840.113549.1.5.10": ["SHA-1", CIPHERS["DES-CBC"]],
  "1.2.840.113549.1.5.11": ["SHA-1", CIPHERS["RC2-64-CBC"]],
};

/** RFC 7292 C. */
const PKCS12_CIPHERS: Readonly<Record<string, Cipher>> = {
  "1.2.840.113549.1.12.1.1": { name: "RC4", keySize: 16 },
  "1.2.840.113549.1.12.1.2": { name: "RC4", keySize: 5 },
  "1.2.840.113549.1.12.1.3": CIPHERS["DES-EDE3-CBC"],
  "1.2.840.113549.1.12.1.4": CIPHERS["DES-EDE-CBC"],
  "1.2.840.113549.1.12.1.5": CIPHERS["RC2-CBC"],
  "1.2.840.113549.1.12.1.6": CIPHERS["RC2-40-CBC"],
};

/** RFC 8018 B.2. */
const PBES2_CIPHERS: Readonly<Record<string, Cipher>> = {
  "1.3.14.3.2.7": CIPHERS["DES-CBC"],
  "1.2.840.113549.3.2": CIPHERS["RC2-CBC"],
  "1.2.840.113549.3.7": CIPHERS["DES-EDE3-CBC"],
  "2.16.840.1.101.3.4.1.2": CIPHERS["AES-128-CBC"],
  "2.16.840.1.101.3.4.1.22": CIPHERS["AES-192-CBC"],
  "2.16.840.1.101.3.4.1.42": CIPHERS["AES-256-CBC"],
};
const RC2_BITS: Readonly<Record<number, number>> = { 160: 40, 120: 64, 58: 128 };
const MAX_RC2_KEY = 128;

/** Ciphers that are not read, by how their identifiers start. */
const OTHER_CIPHERS: Readonly<Record<string, string>> = {
  "2.16.840.1.101.3.4.1.": "AES in another mode than CBC",
  "1.2.392.200011.61.1.1.": "Camellia",
  "1.2.410.200046.1.1.": "ARIA",
  "1.2.410.200004.1.": "SEED",
  "1.2.156.10197.1.104.": "SM4",
  "1.3.6.1.4.1.3029.1.2": "Blowfish",
  "1.2.840.113533.7.66.10": "CAST5",
};

const PBES2 = "1.2.840.113549.1.5.13";
const PBKDF2 = "1.2.840.113549.1.5.12";
const SCRYPT = "1.3.6.1.4.1.11591.4.11";
const HMAC_SHA1 = "1.2.840.113549.2.7";

const utf8 = (text: string): string => toBinary(encodeUtf8(text));

/** UTF-8, or Latin-1 as node-forge writes it. */
const asBytes = (text: string): string[] => (/[\u0100-\uffff]/.test(text) ? [utf8(text)] : [utf8(text), text]);

/** RFC 7292 B.1. OpenSSL before 1.1 widened each byte of UTF-8, and an empty passphrase may lack even its NUL. */
function asBmpString(text: string): string[] {
  const bmp = (own: string): string => toBinary(encodeUtf16Be(`${own}\0`));
  return [bmp(text), text ? bmp(utf8(text)) : ""];
}

function pbes2Derivation(algorithm: Asn1 | undefined, derivations: Derivations): [Derive, keySize: Asn1 | undefined] {
  const [oid, parameters] = identified(algorithm);
  const [salt, ...rest] = partsOf(parameters);
  if (oid === SCRYPT) {
    return [derivations.scrypt(bytesOf(salt), countOf(rest[0]), countOf(rest[1]), countOf(rest[2])), rest[3]];
  }
  if (oid !== PBKDF2) throw unsupported(`the key derivation ${oid}`);
  const prf = rest.find((part) => isA(part, "SEQUENCE"));
  const digest = digestOfHmac(prf ? identified(prf)[0] : HMAC_SHA1);
  return [derivations.pbkdf2(digest, bytesOf(salt), countOf(rest[0])), rest[1] === prf ? undefined : rest[1]];
}

function pbes2([derivation, encryption]: Asn1[], derivations: Derivations): Scheme {
  const [oid, parameters] = identified(encryption);
  const cipher = PBES2_CIPHERS[oid];
  if (!cipher) {
    const name = Object.entries(OTHER_CIPHERS).find(([start]) => oid.startsWith(start))?.[1];
    throw unsupported(name ? `${name} (${oid})` : `the cipher ${oid}`);
  }
  const [derive, statedSize] = pbes2Derivation(derivation, derivations);
  if (cipher.name !== "RC2") return { cipher, derive, iv: bytesOf(parameters), encodings: asBytes };
  const parts = partsOf(parameters);
  const version = parts.length > 1 ? countOf(parts[0]) : undefined;
  const effectiveBits = version === undefined ? 32 : version >= 256 ? version : RC2_BITS[version];
  if (!effectiveBits || effectiveBits > 8 * MAX_RC2_KEY) throw unsupported(`RC2 of parameter version ${version}`);
  const keySize = statedSize ? countOf(statedSize) : Math.ceil(effectiveBits / 8);
  if (keySize > MAX_RC2_KEY) throw damaged("its RC2 key is too long");
  return { cipher: { name: "RC2", keySize, effectiveBits }, derive, iv: bytesOf(parts.at(-1)), encodings: asBytes };
}

/** The scheme that an AlgorithmIdentifier names. */
export function schemeOf(algorithm: Asn1 | undefined, derivations: Derivations): Scheme {
  const [oid, parameters] = identified(algorithm);
  if (oid === PBES2) return pbes2(partsOf(parameters), derivations);
  const [salt, count] = partsOf(parameters);
  const [hash, cipher = PKCS12_CIPHERS[oid]] = PBES1[oid] ?? [];
  if (!cipher) throw unsupported(`the encryption scheme ${oid}`);
  return hash
    ? { cipher, derive: derivations.pbkdf1(hash, bytesOf(salt), countOf(count)), encodings: asBytes }
    : { cipher, derive: derivations.pkcs12(bytesOf(salt), countOf(count), cipher.keySize), encodings: asBmpString };
}

/** The scheme that a PEM block's DEK-Info header names (RFC 1421 4.6.1.3). */
export function schemeOfPem(dekInfo: string, derivations: Derivations): Scheme {
  const [name = "", digits = ""] = dekInfo.toUpperCase().split(",");
  if (!Object.hasOwn(CIPHERS, name)) throw unsupported(`the cipher ${shorten(name, 40)}`);
  const iv = fromHex(digits) ?? new Uint8Array();
  const cipher = CIPHERS[name as keyof typeof CIPHERS];
  return { cipher, derive: derivations.legacyPem(iv.subarray(0, 8)), iv, encodings: asBytes };
}

/** What the data decrypts to under each encoding of the passphrase. Its padding is left on. */
export async function* plaintexts(scheme: Scheme, data: Uint8Array, passphrase: string): AsyncGenerator<Uint8Array> {
  const { name, keySize, effectiveBits } = scheme.cipher;
  const blockSize = name === "RC4" ? 0 : name === "AES" ? 16 : 8;
  if (scheme.iv && scheme.iv.length !== blockSize) throw damaged("its IV is not one block long");
  if (data.length === 0 || data.length % (blockSize || 1)) throw damaged("its ciphertext is not whole blocks");
  for (const encoded of new Set(scheme.encodings(passphrase))) {
    const derived = await scheme.derive(fromBinary(encoded), keySize + (scheme.iv ? 0 : blockSize));
    const key = derived.subarray(0, keySize);
    if (name === "RC4") yield new Rc4().rekey(key).apply(data.slice());
    else {
      const cipher = name === "RC2" ? rc2(key, effectiveBits) : await loadCipher(name, key);
      yield decrypt(cipher, "CBC", scheme.iv ?? derived.subarray(keySize), data);
    }
  }
}
