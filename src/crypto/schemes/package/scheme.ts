import type { Job } from "../../../core/util";
import type { Hashes } from "../../algorithms/hashes";
import type { Mode } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import type { Recorder } from "../../recorder";
import type { PasswordHash } from "../password-hash";
import type { Variation } from "../variation";

/** How the data of EncryptedPackage is decrypted. */
export interface PackageCipher {
  /** The secret key, or Standard encryption's AES key. */
  readonly key: Uint8Array;
  /** The key that wraps the secret key, where a password gave it. */
  readonly passwordKey?: Uint8Array;
  readonly cipher: BlockCipher;
  readonly mode: Mode;
  /** Absent where the data is one run. */
  readonly segmentSize?: number;
  iv(segment: number, trace?: Recorder): Uint8Array;
}

/** The keys of a credential. Neither part needs the other, since a decryptor can go on after its verifier fails. */
export interface Keys {
  /** Undefined for a credential that has no verifier, and has to be checked against the data. */
  verifies(): Promise<boolean | undefined>;
  /** Nothing if no key of a usable length comes out. */
  cipher(): Promise<PackageCipher | undefined>;
}

/** One credential against one EncryptionInfo: the derivation, which can be run again with each variation. */
export interface Derivation {
  readonly hashes: Hashes;
  readonly passwordHash?: PasswordHash;
  derive(variation: Variation, trace: Recorder, job: Job): Promise<Keys>;
}
