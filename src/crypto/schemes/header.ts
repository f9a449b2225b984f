import { hex } from "../../core/bytes";
import { oneOf, units, type Cursor, type Severity } from "../../core/decode";
import { UTF16 } from "../../core/text";
import { rangeOf, stored, storedBytes, type Stored } from "../recorder";
import { cryptoRules } from "../rules";
import type { Parameter } from "../trace";

export const AlgId = { byFlags: 0, rc4: 0x6801, aes128: 0x660e, aes192: 0x660f, aes256: 0x6610, sha1: 0x8004 } as const;

const CIPHERS = {
  [AlgId.byFlags]: "determined by Flags",
  [AlgId.rc4]: "RC4",
  [AlgId.aes128]: "AES-128",
  [AlgId.aes192]: "AES-192",
  [AlgId.aes256]: "AES-256",
};
/** The key size of Standard encryption, by AlgID. */
export const AES_BITS: Readonly<Record<number, number>> = {
  [AlgId.byFlags]: 128,
  [AlgId.aes128]: 128,
  [AlgId.aes192]: 192,
  [AlgId.aes256]: 256,
};

export const Flag = { cryptoApi: 0x04, docProps: 0x08, external: 0x10, aes: 0x20 } as const;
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

/** 2.3.2 and 2.3.3, as RC4 CryptoAPI, Standard and extensible encryption share them. */
export interface EncryptionHeader {
  readonly flags: Stored<number>;
  readonly algId: Stored<number>;
  readonly algIdHash: Stored<number>;
  readonly keySize: Stored<number>;
  readonly cspName: Stored<string>;
}

export interface EncryptionVerifier {
  readonly salt: Stored;
  readonly verifier: Stored;
  readonly verifierHash: Stored;
}

const HEADER_SPEC = "[MS-OFFCRYPTO] 2.3.2";

type HeaderUse = "rc4-cryptoapi" | "standard" | "extensible";

const SECTIONS: Readonly<Record<HeaderUse, string>> = {
  "rc4-cryptoapi": "2.3.5.1",
  standard: "2.3.4.5",
  extensible: "2.3.4.6",
};

type FieldCheck = (holds: boolean, name: string, field: Stored<number>, expected: string, severity: Severity) => void;

/** Makes a function that reports a header field which breaks a rule of that section. */
export function fieldChecker(r: Cursor, section: string): FieldCheck {
  const spec = `[MS-OFFCRYPTO] ${section}`;
  return (holds, name, field, expected, severity) => {
    if (holds) return;
    const found = hex(field.value);
    const more = { ranges: [rangeOf(field)], found, expected, severity, spec, subject: name };
    r.problem(cryptoRules.header, r.position, `${name} is ${found}; it has to be ${expected}.`, more);
  };
}

function flags(r: Cursor, name: string): Stored<number> {
  const value = r.lookAhead((ahead) => ahead.u32(name)) ?? 0;
  return stored(r, () => (r.bits32(name, FLAGS, { spec: "[MS-OFFCRYPTO] 2.3.1" }), value));
}

function headerFields(r: Cursor, use: HeaderUse, size: number): EncryptionHeader {
  const end = r.position + size;
  const header = {
    flags: flags(r, "Flags"),
    sizeExtra: stored(r, () => r.u32("SizeExtra")),
    algId: stored(r, () => r.u32("AlgID", oneOf(CIPHERS))),
    algIdHash: stored(r, () => r.u32("AlgIDHash", oneOf({ 0: "determined by Flags", [AlgId.sha1]: "SHA-1" }))),
    keySize: stored(r, () => r.u32("KeySize", (bits) => (bits ? `${bits} bits` : "determined by Flags"))),
  };
  r.u32("ProviderType", oneOf({ 0: "determined by Flags", 1: "PROV_RSA_FULL", 0x18: "PROV_RSA_AES" }));
  r.u32("Reserved1");
  const reserved2 = stored(r, () => r.u32("Reserved2"));
  const start = r.position;
  const length = Math.max(0, end - start);
  const terminated = r.peek(length).some((byte, at, bytes) => at % 2 === 0 && byte === 0 && bytes[at + 1] === 0);
  const what = use === "extensible" ? "The class of the encryption module" : "The cryptographic service provider";
  const cspName = stored(r, () => r.textZ("CSPName", length, UTF16, what));
  if (!terminated) {
    const message = length ? "CSPName does not end in a NUL." : "There is no CSPName.";
    r.problem(cryptoRules.header, start, message, { severity: "note", subject: "CSPName", spec: HEADER_SPEC });
  }
  const check = fieldChecker(r, "2.3.2");
  check(header.sizeExtra.value === 0, "SizeExtra", header.sizeExtra, "0", "warning");
  check(reserved2.value === 0, "Reserved2", reserved2, "0", "note");
  return { ...header, cspName };
}

function checkAlgorithms(
  check: FieldCheck,
  use: HeaderUse,
  { flags, algId, algIdHash, keySize }: EncryptionHeader,
): void {
  const set = flags.value & (Flag.cryptoApi | Flag.external | Flag.aes);
  if (use === "extensible") return check(set === Flag.external, "Flags", flags, "fExternal alone", "warning");
  const bits = keySize.value;
  check(algIdHash.value === 0 || algIdHash.value === AlgId.sha1, "AlgIDHash", algIdHash, "0x8004 (SHA-1)", "error");
  if (use === "standard") {
    const stated = AES_BITS[algId.value];
    check(set === (Flag.cryptoApi | Flag.aes), "Flags", flags, "fCryptoAPI and fAES", "warning");
    check(stated !== undefined, "AlgID", algId, "0x660E, 0x660F or 0x6610 (AES)", "error");
    const agrees = !stated || !bits || bits === stated;
    check(agrees, "KeySize", keySize, `${hex(stated ?? 0)}, to agree with AlgID`, "warning");
  } else {
    check(set === Flag.cryptoApi, "Flags", flags, "fCryptoAPI, without fAES or fExternal", "warning");
    check(algId.value === AlgId.byFlags || algId.value === AlgId.rc4, "AlgID", algId, "0x6801 (RC4)", "error");
    check(bits === 0 || isRc4KeySize(bits), "KeySize", keySize, "40 to 128 bits, in steps of 8", "error");
  }
}

export const isRc4KeySize = (bits: number): boolean => bits >= 40 && bits <= 128 && bits % 8 === 0;

/** What follows EncryptionVersionInfo: the copy of the flags, the size, and the header. */
export function sizedHeader(r: Cursor, use: HeaderUse): EncryptionHeader {
  const check = fieldChecker(r, SECTIONS[use]);
  const copy = flags(r, "EncryptionHeader.Flags");
  const size = stored(r, () => r.u32("EncryptionHeaderSize", units("byte")));
  check(size.value >= 32, "EncryptionHeaderSize", size, "at least 32", "error");
  const header = r.struct("EncryptionHeader", () => headerFields(r, use, size.value), { spec: HEADER_SPEC });
  const expected = `${hex(header.flags.value)}, as in the header`;
  check(copy.value === header.flags.value, "The copy of Flags", copy, expected, "warning");
  checkAlgorithms(check, use, header);
  return header;
}

/** 2.3.3. The sizes are fixed for SHA-1, so a wrong one is reported and not followed. */
export function encryptionVerifier(r: Cursor, use: HeaderUse): EncryptionVerifier {
  const check = fieldChecker(r, "2.3.3");
  const read = (): EncryptionVerifier => {
    const saltSize = stored(r, () => r.u32("SaltSize", units("byte")));
    check(saltSize.value === 16, "SaltSize", saltSize, "16", "error");
    const salt = storedBytes(r, "Salt", 16);
    const verifier = storedBytes(r, "EncryptedVerifier", 16, "Random bytes, encrypted with the key of block 0");
    const hashSize = stored(r, () => r.u32("VerifierHashSize", "The size of the hash before padding", units("byte")));
    check(hashSize.value === 20 || use === "extensible", "VerifierHashSize", hashSize, "20", "warning");
    const size = use === "rc4-cryptoapi" ? 20 : use === "standard" ? 32 : r.remaining;
    const verifierHash = storedBytes(r, "EncryptedVerifierHash", size, "The verifier's hash, encrypted");
    return { salt, verifier, verifierHash };
  };
  return r.struct("EncryptionVerifier", read, { spec: "[MS-OFFCRYPTO] 2.3.3" });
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
