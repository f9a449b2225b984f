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
  /** Undefined where chaining continues from the previous segment. */
  iv(segment: number, trace?: Recorder): Uint8Array | undefined;
}

export interface DerivedKey extends PackageCipher {
  /** False for a known Agile key, which has no verifier and has to be checked against the data. */
  readonly isVerified: boolean;
  readonly problems?: readonly Problem[];
}

/** One credential against one EncryptionInfo: the derivation, which can be run again with each variation. */
export type Derivation = (variation: Variation, trace: Recorder, job: Job) => Promise<DerivedKey | undefined>;
