import { equalBytes } from "../../core/bytes";
import type { Hash } from "../algorithms/hashes";
import type { Recorder } from "../recorder";

/** The last step of a password check. The caller has recorded the steps "verifier" and "stored-hash". */
export function verifierMatches(hash: Hash, verifier: Uint8Array, storedHash: Uint8Array, trace: Recorder): boolean {
  const details = { formula: `${hash.name}(verifier)`, inputs: ["verifier"], mustEqual: "stored-hash" };
  return equalBytes(trace.add("computed-hash", "Verifier hash, computed", hash.digest(verifier), details), storedHash);
}
