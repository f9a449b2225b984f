import type { Job } from "../../../core/util";
import type { Recorder } from "../../recorder";
import type { PasswordHash } from "../password-hash";
import type { Variation } from "../variation";
import type { BinaryKey } from "./stream-cipher";

/** One credential against one header: the derivation, which can be run again with each variation. */
export interface Derivation {
  readonly passwordHash?: PasswordHash;
  /** Gives the key whether or not it verifies, since a decryptor can go on after its verifier fails. */
  derive(variation: Variation, trace: Recorder, job: Job): Promise<{ key: BinaryKey; verifies(): boolean }>;
}
