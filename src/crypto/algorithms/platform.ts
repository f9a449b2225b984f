import { once } from "../../core/util";

/** A block cipher with its key. Both directions take any number of whole blocks. */
export interface BlockCipher {
  readonly blockSize: number;
  encrypt(blocks: Uint8Array): Uint8Array;
  decrypt(blocks: Uint8Array): Uint8Array;
  /** Present where it is faster than `decrypt` followed by XOR. */
  decryptCbc?(iv: Uint8Array, blocks: Uint8Array): Uint8Array;
}

/** A hash or an HMAC over a message that comes in pieces. */
export interface Digester {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** The host's native cryptography, several times as fast as portable code. Each is undefined if it is unsupported. */
export interface Platform {
  cipher(family: "AES" | "3DES", key: Uint8Array): BlockCipher | undefined;
  /** Makes a function that starts a hash. */
  hash(name: string): (() => Digester) | undefined;
  hmac(hash: string, key: Uint8Array): Digester | undefined;
}

export const loadPlatform = once(async (): Promise<Platform> => (await import("#native-crypto")).platform);
