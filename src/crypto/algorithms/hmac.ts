import { resized } from "../bytes";
import { HASHES, loadHash, type HashName } from "./hashes";
import { loadPlatform, type Digester } from "./platform";

/** RFC 2104, over any of the hashes. */
export async function portableHmac(name: HashName, key: Uint8Array): Promise<Digester> {
  const { blockSize, create } = HASHES[name];
  const [outer, inner] = [await loadHash(name), await create()];
  const padded = resized(key.length > blockSize ? outer.digest(key) : key, blockSize, 0);
  const masked = (mask: number): Uint8Array => padded.map((byte) => byte ^ mask);
  inner.init();
  inner.update(masked(0x36));
  return { update: (bytes) => inner.update(bytes), digest: () => outer.digest(masked(0x5c), inner.digest("binary")) };
}

export async function createHmac(name: HashName, key: Uint8Array): Promise<Digester> {
  return (await loadPlatform()).hmac(name, key) ?? portableHmac(name, key);
}
