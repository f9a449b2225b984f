import { concat } from "../../core/bytes";
import type { BlockCipher } from "./platform";

/** "CFB" feeds a whole block back, and "CFB8" one byte. "none" leaves the data as it is. */
export type Mode = "ECB" | "CBC" | "CFB8" | "CFB" | "none";

export function xorInto(target: Uint8Array, offset: number, other: Uint8Array): Uint8Array {
  const count = Math.min(other.length, target.length - offset);
  for (let at = 0; at < count; at++) target[offset + at] = (target[offset + at] as number) ^ (other[at] as number);
  return target;
}

function decryptCfb8(cipher: BlockCipher, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const { blockSize } = cipher;
  // Every state of the shift register is known from the ciphertext, so all are encrypted in one call.
  const register = concat([iv, data]);
  const windows = new Uint8Array(data.length * blockSize);
  for (let at = 0, to = 0; at < data.length; at++) {
    for (let byte = 0; byte < blockSize; byte++) windows[to++] = register[at + byte] as number;
  }
  const stream = cipher.encrypt(windows);
  return data.map((byte, at) => byte ^ (stream[at * blockSize] as number));
}

/** Up to this, setting a native CBC cipher up takes longer than the XOR that it saves. */
const MAX_SHORT_LENGTH = 1024;

/** NIST SP 800-38A, without padding. In ECB and CBC, a partial last block is returned unchanged. */
export function decrypt(cipher: BlockCipher, mode: Mode, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const { blockSize } = cipher;
  const whole = data.subarray(0, data.length - (data.length % blockSize));
  if (data.length === 0 || mode === "none") return data;
  if (mode === "CFB8") return decryptCfb8(cipher, iv, data);
  if (mode === "CFB") return xorInto(data.slice(), 0, cipher.encrypt(concat([iv, whole])));
  if (whole.length === 0) return data.slice();
  const native = mode === "CBC" && whole.length > MAX_SHORT_LENGTH ? cipher.decryptCbc?.(iv, whole) : undefined;
  const plain = native ?? cipher.decrypt(whole);
  if (mode === "CBC" && !native) xorInto(xorInto(plain, 0, iv), blockSize, whole);
  return whole.length === data.length ? plain : concat([plain, data.subarray(whole.length)]);
}
