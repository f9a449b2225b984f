import { startsWith, toBase64, toHex } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { decodeLatin1, encodeUtf8 } from "../../../core/text";
import { cryptoRules } from "../../../crypto/rules";
import { outputProblem, type Comparison } from "./output";

/** How much of the plaintext is converted to see whether the output starts so. A multiple of 3, for base64. */
const SAMPLE = 3 << 18;
/** The sample's end may cut a character in two. */
const SLACK = 12;

const CONVERSIONS: readonly (readonly [did: string, convert: (bytes: Uint8Array) => Uint8Array])[] = [
  [
    "written in text mode, which puts a CR before each LF",
    (bytes) => Uint8Array.from([...bytes].flatMap((byte) => (byte === 10 ? [13, 10] : byte))),
  ],
  [
    "decoded as UTF-8 and encoded again, which replaces what is not valid",
    (bytes) => encodeUtf8(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes)),
  ],
  ["held as a string of characters and written as UTF-8", (bytes) => encodeUtf8(decodeLatin1(bytes))],
  ["written as base64", (bytes) => encodeUtf8(toBase64(bytes))],
  ["written as hex", (bytes) => encodeUtf8(toHex(bytes))],
];

/** For plaintext that was right, and was then handled as text. `where` says where it first differs. */
export function textProblem(comparison: Comparison, where: string): Problem | undefined {
  const { right, mine } = comparison.compared;
  const sample = right.read(0, SAMPLE);
  const [did] =
    CONVERSIONS.find(([, convert]) => {
      const converted = convert(sample).subarray(0, -SLACK);
      return converted.length > (comparison.first ?? 0) && startsWith(mine.read(0, converted.length), converted);
    }) ?? [];
  const message = `${where} It starts with the right plaintext, ${did}. Write the bytes as they are.`;
  return did === undefined ? undefined : outputProblem(cryptoRules.wrongOutput, comparison, message);
}
