import { fromBase64, fromHex, toBase64 } from "../../../../core/bytes";
import type { Severity } from "../../../../core/decode";

export interface BinaryText {
  readonly value: Uint8Array;
  /** How the text departs from plain base64. `predicate` follows the attribute's name. */
  readonly fault?: { readonly severity: Severity; readonly predicate: string };
}

/** Base64 of 8 bytes or more has under one chance in 10 million of this. */
const HEX = /^[0-9a-f]{16,}$/i;

/** Reads what should be xs:base64Binary, also in the forms that writers use by mistake. */
export function binaryText(text: string): BinaryText | undefined {
  const hexValue = HEX.test(text) ? fromHex(text) : undefined;
  if (hexValue) return { value: hexValue, fault: { severity: "error", predicate: "is hexadecimal, not base64" } };
  const bare = text.replace(/\s/g, "");
  const standard = bare.replaceAll("-", "+").replaceAll("_", "/");
  const value = fromBase64(standard);
  if (!value) return undefined;
  const canonical = toBase64(value);
  const faults = [
    [standard !== bare, "error", "is URL-safe base64, with - and _ for + and /, which other decoders refuse"],
    [standard.length < canonical.length, "warning", "is base64 without its = padding, which strict decoders refuse"],
    [standard !== canonical, "warning", "is base64 whose unused last bits are not 0, which strict decoders refuse"],
    [
      bare !== text,
      "note",
      "is base64 with white space or line breaks. The schema allows that, but strict decoders refuse it",
    ],
  ] as const;
  const fault = faults.find(([applies]) => applies);
  return { value, fault: fault && { severity: fault[1], predicate: fault[2] } };
}
