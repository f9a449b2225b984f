// Only the parts for keys and RC2, which leaves TLS and SSH out of the bundles. Import this file on demand.
import forge from "node-forge/lib/forge";
import "node-forge/lib/md5";
import "node-forge/lib/pki";
import "node-forge/lib/sha256";
import "node-forge/lib/sha512";
import { LATIN1, decodeText } from "../../core/text";

export { forge };

/** node-forge holds bytes in strings. */
export const toBinary = (bytes: Uint8Array): string => decodeText(bytes, LATIN1);

export function fromBinary(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
