import { hex } from "../../../core/bytes";

export const AlgId = { byFlags: 0, rc4: 0x6801, aes128: 0x660e, aes192: 0x660f, aes256: 0x6610, sha1: 0x8004 } as const;

/** The key size of Standard encryption, by AlgID. */
export const AES_BITS: Readonly<Record<number, number>> = {
  [AlgId.byFlags]: 128,
  [AlgId.aes128]: 128,
  [AlgId.aes192]: 192,
  [AlgId.aes256]: 256,
};

/** CryptoAPI's ALG_ID values. [MS-OFFCRYPTO] 2.3.2 allows only those of `AlgId`. */
export const ALGORITHMS: Readonly<Record<number, string>> = {
  [AlgId.byFlags]: "determined by Flags",
  0x6601: "DES",
  0x6602: "RC2",
  0x6603: "3DES",
  0x6604: "DESX",
  0x6609: "3DES_112",
  0x660d: "RC5",
  [AlgId.aes128]: "AES-128",
  [AlgId.aes192]: "AES-192",
  [AlgId.aes256]: "AES-256",
  0x6611: "AES of no stated key size",
  [AlgId.rc4]: "RC4",
  0x8001: "MD2",
  0x8002: "MD4",
  0x8003: "MD5",
  [AlgId.sha1]: "SHA-1",
  0x800c: "SHA-256",
  0x800d: "SHA-384",
  0x800e: "SHA-512",
};

/** In bytes, by ALG_ID. */
export const HASH_SIZES: Readonly<Record<number, number>> = {
  0x8001: 16,
  0x8002: 16,
  0x8003: 16,
  [AlgId.sha1]: 20,
  0x800c: 32,
  0x800d: 48,
  0x800e: 64,
};

/** "0x6801 (RC4)". */
export const algIdText = (id: number): string => (ALGORITHMS[id] ? `${hex(id)} (${ALGORITHMS[id]})` : hex(id));
