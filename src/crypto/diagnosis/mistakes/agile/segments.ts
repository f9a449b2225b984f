import { CIPHERS } from "../../../algorithms/ciphers";
import { cryptoRules as rules } from "../../../rules";
import { SEGMENT_SIZE, type AgileParameters } from "../../../schemes/package/agile-parameters";
import { against, type Mistake } from "../../mistake";
import { BYTE_ORDERS, ciphers, edits, hashes, ivs, keySizes, numberForms, numberings, ivForms } from "../kinds";
import { CIPHER_MISTAKES, PADDED_SEGMENTS } from "../package";
import { BY_KEY_DATA, otherModes, otherSalt } from "./elements";

const SEGMENT_IV =
  "a new IV for each 4096-byte segment: H(keyData salt + segment number), with a 32-bit little-endian number from 0";

export function keyMistakes({ keyData, integrity }: AgileParameters): Mistake[] {
  const { cipher, keyBits } = keyData;
  const size = `the ${keyBits} bits that ${BY_KEY_DATA}`;
  return [
    ...otherModes("segments", keyData, "the package"),
    ...against(rules.declared, size, keySizes("keyData", cipher, keyBits), "the secret key"),
    ...against(rules.declared, size, integrity ? keySizes("segments", cipher, keyBits) : [], "the package alone"),
    ...against(rules.declared, `${cipher}, which ${BY_KEY_DATA}`, ciphers("keyData", cipher, keyBits), "the package"),
    ...against(rules.packageKey, "the secret key's bytes as they are", edits("secret", "the secret key", BYTE_ORDERS)),
    ...CIPHER_MISTAKES,
  ];
}

const SEGMENT_SIZES = [512, 1024, 2048, 8192, 16384, 32768, 65536, 4080, 4112, 256, 128, 16, 1 << 17, 1 << 20];

/** `length` is that of the ciphertext. A longer segment is the same as one chain. */
export function segmentMistakes({ keyData, password, integrity }: AgileParameters, length: number): Mistake[] {
  const name = "the segment number";
  const everywhere = integrity ? "the segments' IVs and the HMAC" : "the segments' IVs";
  return [
    ...against(rules.segmentIv, SEGMENT_IV, [
      ["numbered the segments from 1", { block: { first: 1 } }],
      ...numberings(name, "block", length / SEGMENT_SIZE),
      ...numberForms(name, "block"),
      ["ran the whole package through one chain", { blockSize: Infinity }],
      ["hashed the segment number before the salt", { block: { swapped: true } }],
      ["hashed the segment's offset for its number", { block: { step: SEGMENT_SIZE } }],
      ["hashed the segment's offset in the stream for its number", { block: { first: 8, step: SEGMENT_SIZE } }],
      ["counted cipher blocks, not segments", { block: { step: SEGMENT_SIZE / CIPHERS[keyData.cipher].blockSize } }],
      ["made each IV from the one before, not from the salt", { rollingIv: true }],
      ["numbered the segments 0, 2, 4", { block: { step: 2 } }],
      ["numbered the segments from -1", { block: { first: -1 } }],
      [
        "used the segment number, padded with zeros, as the IV",
        { segments: { iv: "block key", ivResize: { padding: 0 } } },
      ],
      ...ivForms("segments", false),
    ]),
    ...against(
      rules.segmentIv,
      SEGMENT_IV,
      ivs("segments", "hashed", "hashed, swapped", "hash of salt", "block key", "chained"),
      "the package",
    ),
    ...(password ? otherSalt(rules.segmentIv, SEGMENT_IV, "segments", password, "the segments' IVs") : []),
    PADDED_SEGMENTS,
    ...against(
      rules.segmentSize,
      "segments of 4096 bytes",
      SEGMENT_SIZES.filter((size) => size < length).map((size) => [
        `used segments of ${size} bytes`,
        { blockSize: size },
      ]),
    ),
    ...hashes("keyData", keyData.hash, BY_KEY_DATA, everywhere),
    ...(integrity ? hashes("segments", keyData.hash, BY_KEY_DATA, "the segments' IVs alone") : []),
  ];
}
