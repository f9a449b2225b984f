import type { CipherName } from "../../algorithms/ciphers";
import type { HashName } from "../../algorithms/hashes";
import type { Mode } from "../../algorithms/modes";
import type { Stored } from "../../recorder";

/** What keyData and the password key encryptor each state (2.3.4.10). The two may differ. */
export interface Suite {
  readonly cipher: CipherName;
  readonly mode: Mode;
  readonly keyBits: number;
  readonly hash: HashName;
  readonly salt: Stored;
}

export interface PasswordEncryptor extends Suite {
  readonly spinCount: number;
  readonly verifierInput: Stored;
  readonly verifierHash: Stored;
  readonly keyValue: Stored;
}

export interface CertificateEncryptor {
  readonly keyValue: Stored;
  readonly certificate: Stored;
  readonly certVerifier: Stored;
}

export interface DataIntegrity {
  readonly hmacKey: Stored;
  readonly hmacValue: Stored;
}

export interface AgileParameters {
  readonly keyData: Suite;
  readonly integrity?: DataIntegrity;
  readonly password?: PasswordEncryptor;
  readonly certificates: readonly CertificateEncryptor[];
}

export const SEGMENT_SIZE = 4096;
