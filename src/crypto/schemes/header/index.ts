import type { Cursor } from "../../../core/decode";
import type { Parameter } from "../../trace";
import { checkAlgorithms, hashLengthFor, type Algorithms, type PasswordUse, type VerifierShape } from "./algorithms";
import { FieldChecks } from "./fields";
import { MAX_SEARCH, PADDED_SHA1_SIZE, SHA1_SIZE, VALUE_SIZE } from "./layout";
import { inBits } from "./wrong-length";
import { SECTIONS, sizedHeader, type EncryptionHeader } from "./encryption-header";
import {
  checkHashLength,
  verifierHash,
  verifierStart,
  verifierStruct,
  type EncryptionVerifier,
} from "./encryption-verifier";

export { Flag } from "./algorithms";
export { extensibleHeader, type EncryptionHeader } from "./encryption-header";
export { extensibleVerifier, type EncryptionVerifier } from "./encryption-verifier";
export { encryptionVersion, version, versionParameter, type Version } from "./version";

/** What follows EncryptionVersionInfo in Standard encryption (2.3.4.5) and in RC4 CryptoAPI (2.3.5.1). */
export function passwordHeader(
  r: Cursor,
  use: PasswordUse,
): { header: EncryptionHeader; verifier: EncryptionVerifier; algorithms: Algorithms } {
  const header = sizedHeader(r, use);
  return verifierStruct(r, (check) => {
    const { hashSize, ...start } = verifierStart(r, check);
    const shape: VerifierShape = { hashSize: hashSize.value, hashLength: r.remaining };
    let algorithms = checkAlgorithms(new FieldChecks(r, SECTIONS[use]), use, header, shape);
    if ("unusable" in algorithms)
      return {
        header,
        verifier: { ...start, verifierHash: verifierHash(r, Math.min(r.remaining, MAX_SEARCH)) },
        algorithms,
      };
    check.length(
      "warning",
      "VerifierHashSize",
      hashSize,
      [SHA1_SIZE, "the length of a SHA-1 hash in bytes"],
      [
        inBits(SHA1_SIZE),
        [PADDED_SHA1_SIZE, "the length of the hash after padding to AES blocks"],
        [VALUE_SIZE, "the length of the verifier"],
      ],
    );
    const usual = hashLengthFor(use);
    const isOdd = use === "standard" && [SHA1_SIZE, usual + VALUE_SIZE].includes(r.remaining);
    const field = verifierHash(r, isOdd ? r.remaining : usual);
    if (isOdd && !checkHashLength(check, field))
      algorithms = { unusable: "its EncryptedVerifierHash is not whole AES blocks" };
    return {
      header,
      verifier: { ...start, verifierHash: { ...field, value: field.value.subarray(0, usual) } },
      algorithms,
    };
  });
}

export function headerParameters({ algIdHash, cspName }: EncryptionHeader, { salt }: EncryptionVerifier): Parameter[] {
  return [
    { name: "Hash", value: "SHA-1", link: algIdHash.link },
    { name: "Salt size", value: `${salt.value.length} bytes`, link: salt.link },
    { name: "Provider", value: cspName.value || "not named", link: cspName.link },
  ];
}
