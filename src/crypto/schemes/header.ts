import { hex } from "../../core/bytes";
import { oneOf, units, type Cursor } from "../../core/decode";
import { UTF16, counted, decodeLatin1 } from "../../core/text";
import { stored, storedBytes, type Stored } from "../recorder";
import type { Parameter } from "../trace";
import { ALGORITHMS } from "./alg-id";
import {
  Flag,
  SCHEME_FLAGS,
  checkAlgorithms,
  hashLengthFor,
  type Algorithms,
  type PasswordUse,
  type VerifierShape,
} from "./header-algorithms";
import { FieldChecks } from "./header-fields";
import {
  FIXED_SIZE,
  MAX_SEARCH,
  PADDED_SHA1_SIZE,
  SHA1_SIZE,
  VALUE_SIZE,
  headerSizeNeighbours,
  realHeaderSize,
  realValueSizes,
} from "./header-layout";
import { inBits } from "./wrong-length";

export { Flag };

const FLAGS = {
  Reserved1: 1,
  Reserved2: 1,
  fCryptoAPI: [1, "RC4 CryptoAPI or ECMA-376 encryption"],
  fDocProps: [1, "Set when the document properties are left in the clear"],
  fExternal: [1, "Extensible encryption"],
  fAES: [1, "The content is an ECMA-376 package"],
  Unused: 26,
} as const;

export interface Version {
  readonly major: number;
  readonly minor: number;
}

/** 2.1.4 */
export function version(r: Cursor, name: string): Version {
  return r.struct(name, () => {
    const [major, minor] = [r.u16("vMajor"), r.u16("vMinor")];
    r.summary(`${major}.${minor}`);
    return { major, minor };
  });
}

/** EncryptionVersionInfo. One that is big-endian is reported, and taken so. */
export function encryptionVersion(r: Cursor): Stored<Version> {
  const name = "EncryptionVersionInfo";
  const field = stored(r, () => version(r, name));
  const { major, minor } = field.value;
  if (![major, minor].every((part) => [0x100, 0x200, 0x300, 0x400].includes(part))) return field;
  const value = { major: major >> 8, minor: minor >> 8 };
  new FieldChecks(r, "2.1.4").bigEndian(name, field, `${value.major}.${value.minor}`);
  return { ...field, value };
}

/** 2.3.2 and 2.3.3, as RC4 CryptoAPI, Standard and extensible encryption share them. */
export interface EncryptionHeader {
  readonly flags: Stored<number>;
  readonly algId: Stored<number>;
  readonly algIdHash: Stored<number>;
  readonly keySize: Stored<number>;
  readonly providerType: Stored<number>;
  readonly cspName: Stored<string>;
}

export interface EncryptionVerifier {
  readonly salt: Stored;
  readonly verifier: Stored;
  readonly verifierHash: Stored;
}

type HeaderUse = PasswordUse | "extensible";

const SECTIONS: Readonly<Record<HeaderUse, string>> = {
  "rc4-cryptoapi": "2.3.5.1",
  standard: "2.3.4.5",
  extensible: "2.3.4.6",
};

const PROVIDER_TYPES = { 0: "determined by Flags", 1: "PROV_RSA_FULL", 0x18: "PROV_RSA_AES" };

/** Every size and ALG_ID in a header has at most 16 bits. */
const isSmall = (value: number): boolean => value <= 0xffff;

function flags(r: Cursor, name: string): Stored<number> {
  const value = r.lookAhead((ahead) => ahead.u32(name)) ?? 0;
  const read = (): number => (r.bits32(name, FLAGS, { spec: "[MS-OFFCRYPTO] 2.3.1" }), value);
  return new FieldChecks(r, "2.3.1").number(name, (bits) => (bits & SCHEME_FLAGS) !== 0, read);
}

const sizeField = (r: Cursor, check: FieldChecks, name: string, description?: string): Stored<number> =>
  check.number(name, isSmall, () => r.u32(name, description, units("byte")));

function cspName(r: Cursor, check: FieldChecks, use: HeaderUse, length: number): Stored<string> {
  const bytes = r.peek(length);
  const what = use === "extensible" ? "The class of the encryption module" : "The cryptographic service provider";
  const name = stored(r, () => r.textZ("CSPName", length, UTF16, what));
  const start = decodeLatin1(bytes.subarray(0, 8));
  const encoding = /^[ -~]{8}/.test(start)
    ? "one byte for each character"
    : /^(\0[ -~]){4}/.test(start) && "big-endian characters";
  if (encoding) check.report("warning", "CSPName", name, `CSPName has ${encoding}; it has to be UTF-16LE.`);
  else if (!bytes.some((byte, at) => at % 2 === 0 && byte === 0 && bytes[at + 1] === 0))
    check.report("note", "CSPName", name, length ? "CSPName does not end in a NUL." : "There is no CSPName.");
  return name;
}

function headerFields(r: Cursor, use: HeaderUse, size: number): EncryptionHeader {
  const check = new FieldChecks(r, "2.3.2");
  const keyBits = (bits: number): string => (bits ? `${bits} bits` : "determined by Flags");
  const header = {
    flags: flags(r, "Flags"),
    sizeExtra: stored(r, () => r.u32("SizeExtra")),
    algId: check.number("AlgID", isSmall, (name) => r.u32(name, oneOf(ALGORITHMS))),
    algIdHash: check.number("AlgIDHash", isSmall, (name) => r.u32(name, oneOf(ALGORITHMS))),
    keySize: check.number(
      "KeySize",
      (bits) => bits <= 0x800,
      (name) => r.u32(name, keyBits),
    ),
    providerType: check.number("ProviderType", isSmall, (name) => r.u32(name, oneOf(PROVIDER_TYPES))),
  };
  r.u32("Reserved1");
  const reserved2 = stored(r, () => r.u32("Reserved2"));
  const name = cspName(r, check, use, Math.max(0, size - FIXED_SIZE));
  check.value(header.sizeExtra.value === 0, "SizeExtra", header.sizeExtra, "0", "warning");
  check.value(reserved2.value === 0, "Reserved2", reserved2, "0", "note");
  return { ...header, cspName: name };
}

/** What follows EncryptionVersionInfo: the copy of the flags, the size, and the header. */
function sizedHeader(r: Cursor, use: HeaderUse): EncryptionHeader {
  const check = new FieldChecks(r, SECTIONS[use]);
  const copy = flags(r, "EncryptionHeader.Flags");
  const name = "EncryptionHeaderSize";
  const stated = sizeField(r, check, name);
  // In extensible encryption XML follows the header, so the verifier does not show where it ends.
  const size = use === "extensible" ? stated.value : realHeaderSize(r.peek(MAX_SEARCH), stated.value);
  check.length(
    "error",
    name,
    stated,
    [size, "the length of EncryptionHeader"],
    headerSizeNeighbours(size, r.remaining),
  );
  check.value(size >= FIXED_SIZE, name, stated, `at least ${FIXED_SIZE}`, "error");
  const header = r.struct("EncryptionHeader", () => headerFields(r, use, size), { spec: "[MS-OFFCRYPTO] 2.3.2" });
  const expected = `${hex(header.flags.value)}, as in the header`;
  check.value(copy.value === header.flags.value, "The copy of Flags", copy, expected, "warning");
  return header;
}

export function extensibleHeader(r: Cursor): EncryptionHeader {
  const header = sizedHeader(r, "extensible");
  const isAlone = (header.flags.value & SCHEME_FLAGS) === Flag.external;
  new FieldChecks(r, SECTIONS.extensible).value(isAlone, "Flags", header.flags, "fExternal alone", "warning");
  return header;
}

/** 2.3.3, up to VerifierHashSize. A wrong SaltSize is followed only if the salt really has that size. */
function verifierStart(
  r: Cursor,
  check: FieldChecks,
): Omit<EncryptionVerifier, "verifierHash"> & { hashSize: Stored<number> } {
  const sizes = realValueSizes(r.peek(MAX_SEARCH));
  const whole = r.remaining;
  const saltSize = sizeField(r, check, "SaltSize");
  check.length(
    "error",
    "SaltSize",
    saltSize,
    [VALUE_SIZE, "the length of a salt in bytes"],
    sizes.salt !== VALUE_SIZE
      ? [[sizes.salt, "the length that Salt has"]]
      : [
          inBits(VALUE_SIZE),
          [SHA1_SIZE, "the length of a SHA-1 hash"],
          [2 * VALUE_SIZE, "Salt and EncryptedVerifier together"],
          [whole, "the length of the whole verifier"],
        ],
  );
  const salt = storedBytes(r, "Salt", sizes.salt);
  const field = storedBytes(r, "EncryptedVerifier", sizes.verifier, "Random bytes, encrypted with the key of block 0");
  if (sizes.verifier > VALUE_SIZE) {
    const message = `EncryptedVerifier has ${sizes.verifier} bytes; it has to have ${VALUE_SIZE}. That length fits PKCS#7 padding, which adds a whole block.`;
    check.report("error", "EncryptedVerifier", field, message, { found: sizes.verifier, expected: VALUE_SIZE });
  }
  const hashSize = sizeField(r, check, "VerifierHashSize", "The size of the hash before padding");
  return { salt, verifier: { ...field, value: field.value.subarray(0, VALUE_SIZE) }, hashSize };
}

const verifierHash = (r: Cursor, size: number): Stored =>
  storedBytes(r, "EncryptedVerifierHash", size, "The verifier's hash, encrypted");

const verifierStruct = <T>(r: Cursor, read: (check: FieldChecks) => T): T =>
  r.struct("EncryptionVerifier", () => read(new FieldChecks(r, "2.3.3")), { spec: "[MS-OFFCRYPTO] 2.3.3" });

export function extensibleVerifier(r: Cursor): void {
  verifierStruct(r, (check) => [verifierStart(r, check), verifierHash(r, r.remaining)]);
}

/** AES needs whole blocks, and no more of them than the hash fills. Says whether there are enough. */
function checkHashLength(check: FieldChecks, field: Stored): boolean {
  const [found, expected] = [field.value.length, PADDED_SHA1_SIZE];
  const fits =
    found > expected ? "PKCS#7 padding, which adds a whole block" : "a value that was cut to the size of the hash";
  const message = `EncryptedVerifierHash has ${counted(found, "byte")}; with AES it has to have ${expected}. That length fits ${fits}.`;
  check.report(found > expected ? "warning" : "error", "EncryptedVerifierHash", field, message, { found, expected });
  return found > expected;
}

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

export function versionParameter({ value, link }: Stored<Version>): Parameter {
  return { name: "Version", value: `${value.major}.${value.minor}`, link };
}

export function headerParameters({ algIdHash, cspName }: EncryptionHeader, { salt }: EncryptionVerifier): Parameter[] {
  return [
    { name: "Hash", value: "SHA-1", link: algIdHash.link },
    { name: "Salt size", value: `${salt.value.length} bytes`, link: salt.link },
    { name: "Provider", value: cspName.value || "not named", link: cspName.link },
  ];
}
