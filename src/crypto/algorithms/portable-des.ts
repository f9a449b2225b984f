import des from "des.js";
import { concat } from "../../core/bytes";
import type { BlockCipher } from "./platform";

/** Three-key triple DES. */
export function portableTripleDes(key: Uint8Array): BlockCipher {
  const run = (type: "encrypt" | "decrypt", blocks: Uint8Array): Uint8Array => {
    // When decrypting, des.js holds its last block back as padding, so it is given one more.
    const output = des.EDE.create({ type, key, padding: false }).update(concat([blocks, new Uint8Array(8)]));
    return Uint8Array.from(output).subarray(0, blocks.length);
  };
  return { blockSize: 8, encrypt: (blocks) => run("encrypt", blocks), decrypt: (blocks) => run("decrypt", blocks) };
}
