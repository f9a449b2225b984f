import { concat } from "../../core/bytes";
import { bareName } from "./hashes";
import { loadPlatform, type BlockCipher, type Platform } from "./platform";

export type CipherName = "AES" | "RC2" | "DES" | "DESX" | "3DES" | "3DES_112";

interface Algorithm {
  readonly blockSize: number;
  /** The allowed key sizes as text, for a finding. */
  readonly keyBits: string;
  takes(keyBytes: number): boolean;
}

const sized = (blockSize: number, ...bits: number[]): Algorithm => ({
  blockSize,
  keyBits: bits.join(" or "),
  takes: (keyBytes) => bits.includes(8 * keyBytes),
});

/** DES keys count their parity bits ([MS-OFFCRYPTO] notes 14 to 17). */
export const CIPHERS: Readonly<Record<CipherName, Algorithm>> = {
  AES: sized(16, 128, 192, 256),
  RC2: { blockSize: 8, keyBits: "8 to 1024", takes: (bytes) => Number.isInteger(bytes) && bytes >= 1 && bytes <= 128 },
  DES: sized(8, 64),
  DESX: sized(8, 192),
  "3DES": sized(8, 192, 128),
  "3DES_112": sized(8, 128),
};

const ALIASES: Readonly<Record<string, CipherName>> = { DESEDE: "3DES", TRIPLEDES: "3DES" };

export function cipherNamed(spelling: string): CipherName | undefined {
  const bare = bareName(spelling);
  return (Object.keys(CIPHERS) as CipherName[]).find((name) => bareName(name) === bare) ?? ALIASES[bare];
}

/** DESX: the DES key is followed by the whitening of the plaintext, then by that of the ciphertext. */
function whitened(des: BlockCipher, key: Uint8Array): BlockCipher {
  const mask = (blocks: Uint8Array, from: number): Uint8Array =>
    blocks.map((byte, at) => byte ^ (key[from + (at & 7)] as number));
  return {
    blockSize: 8,
    encrypt: (blocks) => mask(des.encrypt(mask(blocks, 8)), 16),
    decrypt: (blocks) => mask(des.decrypt(mask(blocks, 16)), 8),
  };
}

/** `key` has to be of a length that the cipher takes. */
export async function loadCipher(name: CipherName, key: Uint8Array, host?: Platform): Promise<BlockCipher> {
  if (name === "RC2") return (await import("./rc2")).rc2(key);
  const platform = host ?? (await loadPlatform());
  if (name === "AES") return platform.cipher("AES", key) ?? (await import("./portable-aes")).portableAes(key);
  // Triple DES with one key three times is DES, and with the first key again at the end is two-key triple DES.
  const own = name === "DESX" ? key.subarray(0, 8) : key;
  const triple = concat([own, own, own]).subarray(0, 24);
  const des = platform.cipher("3DES", triple) ?? (await import("./portable-des")).portableTripleDes(triple);
  return name === "DESX" ? whitened(des, key) : des;
}
