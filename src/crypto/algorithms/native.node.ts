import { createCipheriv, createDecipheriv, createHash, createHmac, type Hash, type Hmac } from "node:crypto";
import { once } from "../../core/util";
import type { Digester, Platform } from "./platform";

const plain = (buffer: Buffer): Uint8Array => new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);

const openSslName = (name: string): string => name.replace("-", "").toLowerCase();
const digester = (hash: Hash | Hmac): Digester => ({
  update: (bytes) => hash.update(bytes),
  digest: () => plain(hash.digest()),
});

/** Which algorithms there are depends on the build: Electron has BoringSSL, and OpenSSL 3 hides the old ones. */
function ifSupported<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

export const platform: Platform = {
  cipher: (family, key) =>
    ifSupported(() => {
      const [ecb, cbc] =
        family === "AES" ? [`aes-${8 * key.length}-ecb`, `aes-${8 * key.length}-cbc`] : ["des-ede3", "des-ede3-cbc"];
      const encryptor = once(() => createCipheriv(ecb, key, null).setAutoPadding(false));
      const decryptor = createDecipheriv(ecb, key, null).setAutoPadding(false);
      return {
        blockSize: family === "AES" ? 16 : 8,
        encrypt: (blocks) => plain(encryptor().update(blocks)),
        decrypt: (blocks) => plain(decryptor.update(blocks)),
        decryptCbc: (iv, blocks) => plain(createDecipheriv(cbc, key, iv).setAutoPadding(false).update(blocks)),
      };
    }),
  hash(name) {
    const start = (): Digester => digester(createHash(openSslName(name)));
    return ifSupported(start) && start;
  },
  hmac: (name, key) => ifSupported(() => digester(createHmac(openSslName(name), key))),
};
