import { equalBytes, toHex, u16At } from "../../../core/bytes";
import { SYSTEM_CODE_PAGES, passwordInCodePage } from "../../code-pages";
import type { Recorder, Stored } from "../../recorder";
import type { Credential } from "../../trace";
import { edited, term } from "../terms";
import type { Variation } from "../variation";
import type { XorHeader } from "./header";
import type { Derivation } from "./scheme";

const MAX_XOR_PASSWORD_LENGTH = 15;

const PAD = [0xbb, 0xff, 0xff, 0xba, 0xff, 0xff, 0xb9, 0x80, 0x00, 0xbe, 0x0f, 0x00, 0xbf, 0x0f, 0x00];
const INITIAL_CODE = [
  0xe1f0, 0x1d0f, 0xcc9c, 0x84c0, 0x110c, 0x0e10, 0xf1ce, 0x313e, 0x1872, 0xe139, 0xd40f, 0x84f9, 0x280c, 0xa96a,
  0x4ec3,
];

export const rotateRight = (byte: number, count: number): number => ((byte >> count) | (byte << (8 - count))) & 0xff;

/** CreatePasswordVerifier_Method1, 2.3.7.1. Sheet and workbook protection use it too. */
export function passwordVerifier1(password: Uint8Array): number {
  let verifier = 0;
  for (const byte of [password.length & 0xff, ...password].reverse()) {
    verifier = (((verifier >> 14) & 1) | ((verifier << 1) & 0x7fff)) ^ byte;
  }
  return verifier ^ 0xce4b;
}

/** CreateXorKey_Method1, 2.3.7.2. XorMatrix is the powers of x modulo the CCITT polynomial, less every eighth. */
export function xorKey(password: Uint8Array): number {
  let key = INITIAL_CODE[password.length - 1] ?? 0;
  let element = 0x1021;
  for (const byte of password.toReversed()) {
    for (let bit = 0; bit < 8; bit++) {
      if (bit < 7 && (byte >> bit) & 1) key ^= element;
      element = ((element << 1) & 0xffff) ^ (element & 0x8000 ? 0x1021 : 0);
    }
  }
  return key;
}

/** CreatePasswordVerifier_Method2, 2.3.7.4. */
export function passwordVerifier2(password: Uint8Array): number {
  return xorKey(password) * 0x10000 + passwordVerifier1(password);
}

/** 2.3.7.2 and 2.3.7.5 give the same array by different routes. */
export function xorArray(password: Uint8Array, key: number = xorKey(password)): Uint8Array {
  return Uint8Array.from({ length: 16 }, (_, index) => {
    const byte = password[index] ?? PAD[index - password.length] ?? 0;
    return rotateRight(byte ^ (index % 2 ? key >> 8 : key & 0xff), 1);
  });
}

interface EncodedPassword {
  readonly bytes: Uint8Array;
  readonly formula: string;
}

/** The single-byte encodings of a password that 2.3.7.4 allows, without repeats. The one for writers is first. */
export function* singleByteEncodings(
  password: string,
  maxLength: number = MAX_XOR_PASSWORD_LENGTH,
): Generator<EncodedPassword> {
  const units = password.split("", maxLength).map((unit) => unit.charCodeAt(0));
  const bytes = Uint8Array.from(units, (unit) => unit & 0xff || unit >> 8);
  yield { bytes, formula: "the low byte of each character, or its high byte where that is 0" };
  const seen = new Set([toHex(bytes)]);
  for (const codePage of SYSTEM_CODE_PAGES) {
    const ansi = passwordInCodePage(password, codePage)?.subarray(0, maxLength);
    if (!ansi || seen.has(toHex(ansi))) continue;
    seen.add(toHex(ansi));
    yield { bytes: ansi, formula: `code page ${codePage}` };
  }
}

export interface XorKey {
  readonly scheme: "xor";
  readonly method: 1 | 2;
  readonly array: Uint8Array;
}

const fits = (header: XorHeader, password: Uint8Array): boolean =>
  password.length > 0 && passwordVerifier1(password) === header.verifier.value && xorKey(password) === header.key.value;

/** The encoding that passes the verifier, or else the first. Later ones load code pages, so they are made lazily. */
function encodingFor(header: XorHeader, password: string): EncodedPassword {
  let first: EncodedPassword | undefined;
  for (const encoding of singleByteEncodings(password)) {
    if (fits(header, encoding.bytes)) return encoding;
    first ??= encoding;
  }
  return first as EncodedPassword;
}

/** Little-endian, as stored. */
const uint16 = (value: number): Uint8Array => Uint8Array.of(value, value >> 8);

/** The header's two numbers, as a writer that stored them otherwise meant them. */
function asMeant(header: XorHeader, { verifierValues }: Variation): XorHeader {
  const { key, verifier } = header;
  if (verifierValues === "swapped") return { ...header, key: verifier, verifier: key };
  return verifierValues ? { ...header, key: byteSwapped(key), verifier: byteSwapped(verifier) } : header;
}

const byteSwapped = ({ value, link }: Stored<number>): Stored<number> => ({
  value: (value >> 8) | ((value & 0xff) << 8),
  link,
});

interface XorArray {
  readonly array: Uint8Array;
  readonly fits: boolean;
}

function arrayOfPassword(header: XorHeader, password: string, variation: Variation, trace: Recorder): XorArray {
  const { passwordText, encoding, edits } = variation;
  const text = passwordText?.text ?? password;
  const varied = encoding?.encode(text)?.subarray(0, MAX_XOR_PASSWORD_LENGTH);
  const { bytes, formula } =
    encoding && varied ? { bytes: varied, formula: encoding.formula } : encodingFor(header, text);
  const how = [formula, passwordText?.how].filter(Boolean).join(", ");
  trace.stage("Password", "2.3.7.4").derived("password", "Password bytes", bytes, `${how}; at most 15`);
  const compare = (id: string, name: string, value: number, field: XorHeader["key"], formula: string): void => {
    trace.read(`stored-${id}`, `${name}, stored`, { value: uint16(field.value), link: field.link });
    const details = { formula: `${formula}(password), little-endian`, inputs: ["password"], mustEqual: `stored-${id}` };
    trace.add(id, `${name}, computed`, uint16(value), details);
  };
  trace.stage("Verifier", "2.3.7.1");
  compare("verifier", "Verifier", passwordVerifier1(bytes), header.verifier, "CreatePasswordVerifier_Method1");
  trace.stage("Verifier", "2.3.7.2");
  compare("xor-key", "XOR key", xorKey(bytes), header.key, "CreateXorKey_Method1");
  trace.stage("Key", header.method === 1 ? "2.3.7.2" : "2.3.7.5");
  const key = edited(term("the key", uint16(xorKey(bytes))), edits?.final);
  const made = term(
    `Ror((password + PadArray)[i] XOR ${key.text}'s low or high byte in turn)`,
    xorArray(bytes, u16At(key.value, 0)),
  );
  const array = trace.computed("xor-array", "XOR array", edited(made, edits?.array), "password", "xor-key");
  return { array, fits: fits(header, bytes) };
}

/** Accepts a given array if reversing 2.3.7.2 with the stored key gives a password that passes the verifier. */
function knownArray(header: XorHeader, array: Uint8Array, trace: Recorder): XorArray {
  trace.stage("Key", "2.3.7.2").derived("xor-array", "XOR array", array, "given");
  const key = uint16(header.key.value);
  const padded = array.map((byte, index) => rotateRight(byte, 7) ^ (key[index % 2] as number));
  const starts = Array.from({ length: MAX_XOR_PASSWORD_LENGTH }, (_, index) => padded.subarray(0, index + 1));
  return { array, fits: starts.some((start) => fits(header, start) && equalBytes(xorArray(start), array)) };
}

export function xorDerivation(stored: XorHeader, credential: Exclude<Credential, { kind: "privateKey" }>): Derivation {
  return {
    async derive(variation, trace) {
      const header = asMeant(stored, variation);
      const derived =
        credential.kind === "key"
          ? knownArray(header, credential.key, trace)
          : arrayOfPassword(header, credential.password, variation, trace);
      const array = derived.array.map((byte, index) => variation.xorArray?.get(index) ?? byte);
      if (variation.xorArray)
        trace.derived("writer-array", "XOR array, as written", array, "read off the data", "xor-array");
      return { key: { scheme: "xor", method: header.method, array }, verifies: () => derived.fits };
    },
  };
}

/** Decrypts a range in place (2.3.7.3, 2.3.7.6). `index` is the place in the array of its first byte. */
export function undoXor(
  key: XorKey,
  variation: Variation,
  bytes: Uint8Array,
  start: number,
  end: number,
  index: number,
): void {
  const { xorTransform } = variation;
  const method = xorTransform === "other method" ? 3 - key.method : key.method;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    const mask = key.array[(index + at - start) & 15] as number;
    const mixed = byte ^ mask;
    if (xorTransform === "plain") bytes[at] = mixed;
    else if (xorTransform === "rotated last") bytes[at] = rotateRight(byte, 5) ^ mask;
    else if (method === 1) bytes[at] = rotateRight(mixed, xorTransform === "reversed" ? 3 : 5);
    else if (byte !== 0 && mixed !== 0) bytes[at] = mixed;
  }
}
