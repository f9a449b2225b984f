import type { Problem } from "../../../core/decode";
import type { Job } from "../../../core/util";
import type { Mode } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import type { Recorder } from "../../recorder";
import type { Variation } from "../variation";

/** How the data of EncryptedPackage is decrypted. */
export interface PackageCipher {
  readonly key: Uint8Array;
  readonly cipher: BlockCipher;
  readonly mode: Mode;
  /** Absent where the data is one run. */
  readonly segmentSize?: number;
  /** Gives nothing where the chain runs on from the segment before. */
  iv(segment: number, trace?: Recorder): Uint8Array | undefined;
}

export interface DerivedKey extends PackageCipher {
  /** Whether the credential has been checked. A known key has no verifier to pass, so the data has to vouch for it. */
  readonly isVerified: boolean;
  readonly problems?: readonly Problem[];
}

/** One credential against one EncryptionInfo: the derivation, which can be run again with each variation. */
export type Derivation = (variation: Variation, trace: Recorder, job: Job) => Promise<DerivedKey | undefined>;
