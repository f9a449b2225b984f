import { HASHES } from "../../../algorithms/hashes";
import { cryptoRules as rules } from "../../../rules";
import type { AgileParameters, Suite } from "../../../schemes/package/agile-parameters";
import { against, type Mistake, type Row } from "../../mistake";
import { BYTE_ORDERS, REVERSED, TEXTS, edits, hashes, ivs, ivForms } from "../kinds";
import { BY_KEY_DATA, otherModes, otherSalt } from "./elements";

const HMAC_IV = "IVs hashed from keyData's salt and 5fb2ad01… for the HMAC key, and a0677f02… for its value";

const HMAC_INPUT = against(rules.hmacInput, "the whole EncryptedPackage stream as stored, StreamSize included", [
  ["left the 8 bytes of StreamSize out of the HMAC", { hmacSize: "omitted" }],
  ["took the HMAC over the plain package", { hmacSize: "omitted", hmacData: "plain" }],
  ["took the HMAC over the padded plain package", { hmacSize: "omitted", hmacData: "padded plain" }],
  ["took the HMAC before it filled StreamSize in", { hmacSize: "zero" }],
  ["gave the HMAC the length of the whole stream in place of StreamSize", { hmacSize: "stream" }],
  ["gave the HMAC the padded length in place of StreamSize", { hmacSize: "ciphertext" }],
  ["gave the HMAC the length of the package, which StreamSize does not hold", { hmacSize: "package" }],
  ["gave the HMAC only 4 bytes of StreamSize", { hmacSize: "4 bytes" }],
  ["gave the HMAC StreamSize in the other byte order", { hmacSize: "big-endian" }],
  ["took the HMAC over plaintext after StreamSize", { hmacData: "plain" }],
  ["took the HMAC over padded plaintext after StreamSize", { hmacData: "padded plain" }],
  ["left the last block's padding out of the HMAC", { hmacData: "cut to size" }],
  ["left the last, short segment out of the HMAC", { hmacData: "whole segments" }],
  ["took the HMAC over the first segment alone", { hmacData: "first segment" }],
  ["left the ciphertext out of the HMAC", { hmacData: "omitted" }],
  ["took a plain hash, with no key, for the HMAC", { hmacKind: "hash" }],
  ["took H(key + data) for the HMAC", { hmacKind: "keyed hash" }],
  ["swapped the HMAC's key and its data", { hmacKind: "swapped" }],
]);

/** Segments that need no IV hide keyData's hash. What they were decrypted with is settled, and stays. */
const keepingSegments =
  ({ hash }: Suite) =>
  (mistake: Mistake): Mistake => ({ ...mistake, variation: { ...mistake.variation, segments: { hash } } });

export function hmacMistakes({ keyData, password, integrity }: AgileParameters): Mistake[] {
  if (!integrity) return [];
  const scope = "the HMAC key and value";
  const [saltSize, hashSize] = [keyData.salt.value.length, HASHES[keyData.hash].size];
  const stored = integrity.hmacKey.value.length;
  const lengths = [...new Set([16, 20, 32, 64])].filter(
    (size) => size < stored && ![saltSize, hashSize].includes(size),
  );
  return [
    ...HMAC_INPUT,
    ...against(rules.hmacKeyLength, "that on paper, but Office is reported to need hashSize bytes", [
      ["made the HMAC key saltSize bytes long", { hmacKey: saltSize }],
    ]),
    ...against(rules.hmacKey, "the first hashSize bytes of the plain value of encryptedHmacKey", [
      ...(stored === saltSize
        ? []
        : [[`keyed the HMAC with all ${stored} bytes, the padding too`, { hmacKey: stored }] as Row]),
      ...lengths.map((size): Row => [`keyed the HMAC with ${size} bytes of its key`, { hmacKey: size }]),
      ["keyed the HMAC with encryptedHmacKey as stored", { hmacKey: "encrypted" }],
      ["keyed the HMAC with the secret key", { hmacKey: "secret key" }],
      ["keyed the HMAC with keyData's salt", { hmacKey: "salt" }],
      ...edits("hmacKey", "the HMAC key", [REVERSED, ...TEXTS]),
    ]),
    ...against(
      rules.hmacKey,
      "the secret key",
      [["used the key that only wraps the secret key", { hmacUnderPasswordKey: true }]],
      scope,
    ),
    ...against(rules.blockKey, HMAC_IV, [
      ["swapped the block keys of the HMAC key and the HMAC value", { hmacBlockKeys: [1, 0] }],
      ["used the HMAC key's block key for the HMAC value too", { hmacBlockKeys: [0, 0] }],
      ["used the HMAC value's block key for the HMAC key too", { hmacBlockKeys: [1, 1] }],
      ...edits("hmacBlockKey", "the HMAC's block keys", [...BYTE_ORDERS, ...TEXTS.slice(1)]),
    ]),
    ...against(rules.blockKey, HMAC_IV, [...ivs("integrity", "hashed"), ...ivForms("integrity", false)], scope),
    ...(password ? otherSalt(rules.blockKey, HMAC_IV, "integrity", password, `the IVs of ${scope}`) : []),
    ...otherModes("integrity", keyData, scope),
    ...hashes("hmac", keyData.hash, BY_KEY_DATA, "the HMAC"),
    ...hashes("keyData", keyData.hash, BY_KEY_DATA, "all of the HMAC").map(keepingSegments(keyData)),
    ...hashes("integrity", keyData.hash, BY_KEY_DATA, `the IVs of ${scope}`),
  ];
}
