import { cryptoRules as rules } from "../../rules";
import { against, type Mistake } from "../mistake";

/** A package's mistakes, by the first test that shows them. */
export interface PackageMistakes {
  readonly verifier: readonly Mistake[];
  /** The key, the cipher and the mode of the package: they spoil every block. */
  readonly key: readonly Mistake[];
  /** IVs and segments: they spoil some blocks. */
  readonly segments: readonly Mistake[];
  readonly hmac: readonly Mistake[];
}

export const PADDED_SEGMENTS: Mistake = {
  rule: rules.segmentPadding,
  did: "padded every 4096 bytes with a whole block, as PKCS#7 does",
  didReading: "skipped a block of padding after every 4096 bytes",
  needs: "padding after the last segment only: turn the cipher's own padding off",
  variation: { segmentPadding: true },
};

/** For decryptors. A writer that does this makes a stream that is too short, which has its own finding. */
export const LOST_BLOCKS = against(
  rules.segmentPadding,
  "every byte of each segment: turn the cipher's own padding off",
  [
    ["lost the last block of each segment, which a cipher holds back as padding", { segmentLoss: "block" }],
    [
      "took as many bytes off each segment as its last byte says, as if they were padding",
      { segmentLoss: "by last byte" },
    ],
    ["took padding off each segment whose last byte could be a count of it", { segmentLoss: "if it could be padding" }],
    ["took the zeros off the end of each segment, as if they were padding", { segmentLoss: "zeros" }],
  ],
);

export const CIPHER_MISTAKES: readonly Mistake[] = [
  {
    rule: rules.declared,
    did: "left the package in the clear, not encrypted",
    didReading: "copied the ciphertext, not decrypted",
    needs: "the cipher run over all of it",
    variation: { segments: { mode: "none" } },
  },
  {
    rule: rules.declared,
    did: "ran the cipher in its decrypting direction over the package",
    didReading: "ran the cipher in its encrypting direction over the package",
    needs: "the other direction",
    variation: { backwards: true },
  },
];
