import { cryptoRules as rules } from "../../rules";
import { SEGMENT_SIZE } from "../../schemes/package/agile-parameters";
import { standardSpin, type StandardParameters } from "../../schemes/package/standard";
import type { Spin } from "../../schemes/password-hash";
import { against, type Mistake, type Row } from "../mistake";
import { hashes, ivs, keySizes, modes, keyResizes, numberForms, verifierHashes } from "./kinds";
import { CIPHER_MISTAKES, PADDED_SEGMENTS, type PackageMistakes } from "./package";
import { finalMistakes, loopMistakes, markSlow } from "./password-hash";

const FIXED = "is the only hash of Standard encryption";

const inCbc = ([did, { verifier }]: Row): Row => [`used CBC and ${did}`, { verifier: { ...verifier, mode: "CBC" } }];

function passwordToKey(password: string, spin: Spin, keyBits: number): Mistake[] {
  return [
    ...finalMistakes(spin),
    ...against(rules.finalHash, "block 0, as 4 bytes of zero", [
      ["hashed block number 1", { keyBlock: 1 }],
      ...numberForms("the block number", "block"),
    ]),
    ...against(rules.finalHash, "the first KeySize bits of X1 + X2, where X1 uses 0x36 and X2 uses 0x5C", [
      ["cut the key straight from Hfinal", { stretch: "omitted" }],
      ["swapped 0x36 and 0x5C", { stretch: "swapped" }],
      ["hashed only the bytes that Hfinal covers for X1 and X2, not all 64", { stretch: "unpadded" }],
      ...keyResizes(0),
    ]),
    ...against(rules.finalHash, `the ${keyBits} bits that the header states`, keySizes("values", "AES", keyBits)),
    ...loopMistakes(password, spin),
    ...hashes("encryptor", "SHA-1", FIXED, "the key and the verifier"),
    ...hashes("passwordHash", "SHA-1", FIXED, "the key"),
  ];
}

/** `password` is absent for a known key. */
export function standardMistakes(password: string | undefined, { salt, keyBits }: StandardParameters): PackageMistakes {
  const spin = standardSpin(salt);
  const chaining = (rows: readonly Row[], scope?: string): Mistake[] =>
    against(rules.standardChaining, "ECB", rows, scope);
  const verifier = [
    ...chaining(modes("verifier", "ECB"), "the verifier"),
    ...chaining(ivs("verifier", "zero", "hashed, swapped", "block key").map(inCbc), "the verifier"),
    ...verifierHashes(20),
    ...hashes("verifier", "SHA-1", FIXED, "the verifier"),
    ...(password === undefined ? [] : passwordToKey(password, spin, keyBits)),
  ];
  return {
    verifier: markSlow(verifier, spin.spinCount),
    key: [...chaining(modes("segments", "ECB"), "the package"), ...CIPHER_MISTAKES],
    segments: [
      ...chaining(ivs("segments", "zero", "chained"), "the package"),
      ...chaining([["began a new cipher chain every 4096 bytes", { blockSize: SEGMENT_SIZE }]]),
      PADDED_SEGMENTS,
    ],
    hmac: [],
  };
}
