import { isZero } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import { counted, grouped } from "../../../../core/text";
import { SEGMENT_SIZE } from "../../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import { outputProblem, type Comparison } from "../../shared/output";
import type { PackageKey } from "../key";
import { rules } from "../rules";

/** What is wrong with the length of an output whose bytes are in step. */
export function lengthProblem(comparison: Comparison, { plain, cipher }: PackageKey): Problem | undefined {
  const { mine, right, outputStart } = comparison.compared;
  const [found, expected, padded] = [mine.length, right.length, plain.length - SIZE_LENGTH];
  // The whole stream, decrypted in place, keeps its padding.
  if (found === expected || (outputStart > 0 && found === padded)) return undefined;
  const stated = `Your output has ${counted(found, "byte")} of the package, but StreamSize is ${grouped(expected)}.`;
  if (found > expected) {
    const what = found === padded ? "the padding of the last block" : counted(found - expected, "byte");
    const message = `${stated} It goes on with ${what}: cut it to StreamSize.`;
    return { ...outputProblem(rules.size, comparison, message), ranges: [[0, SIZE_LENGTH]], found, expected };
  }
  const { blockSize } = cipher.cipher;
  const lost: [length: number, what: string][] = [
    [
      padded - blockSize,
      "The last cipher block is missing, as it is when a cipher that expects padding is not finished.",
    ],
    [expected - (expected % SEGMENT_SIZE), "The last, short segment is missing."],
    [expected - SIZE_LENGTH, "That is StreamSize less its own 8 bytes, which it does not count."],
    [SEGMENT_SIZE, "Only the first segment is there."],
  ];
  const zeros =
    expected - found <= SEGMENT_SIZE && isZero(right.read(found, SEGMENT_SIZE))
      ? " All are zeros, which are no padding here."
      : "";
  const what =
    lost.find(([length]) => length === found)?.[1] ?? `It lacks the last ${counted(expected - found, "byte")}.${zeros}`;
  const rule = found === expected - SIZE_LENGTH && found !== padded - blockSize ? rules.size : rules.truncated;
  return { ...outputProblem(rule, comparison, `${stated} ${what}`), found, expected };
}

/** With its padding too, it is the bare stream, which is fine. */
export function leadingSizeProblem(comparison: Comparison, { plain }: PackageKey): Problem | undefined {
  const { mine, outputStart } = comparison.compared;
  if (outputStart === 0) return undefined;
  const message = "Your output starts with the 8 bytes of StreamSize, as the bare stream does. A package must not.";
  const severity = outputStart + mine.length === plain.length ? "note" : "warning";
  return { ...outputProblem(rules.size, comparison, message), ranges: [[0, SIZE_LENGTH]], severity };
}
