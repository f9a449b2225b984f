import {
  attributeOf,
  childElement,
  childElements,
  escapeText,
  grouped,
  shorten,
  type XmlDocument,
  type XmlElement,
} from "../../../../core/text";
import { CIPHERS, cipherNamed } from "../../../../crypto/algorithms/ciphers";
import { HASHES, bareName, hashNamed } from "../../../../crypto/algorithms/hashes";
import type { Mode } from "../../../../crypto/algorithms/modes";
import { roundUp } from "../../../../crypto/bytes";
import { MAX_SPINS } from "../../../../crypto/iterated-hash";
import type { Stored } from "../../../../crypto/recorder";
import { cryptoRules } from "../../../../crypto/rules";
import type {
  AgileParameters,
  CertificateEncryptor,
  DataIntegrity,
  PasswordEncryptor,
  Suite,
} from "../../../../crypto/schemes/package/agile-parameters";
import { Attributes, type Faults } from "./attributes";

const NAMESPACE = "http://schemas.microsoft.com/office/2006/encryption";
const ENCRYPTORS = "http://schemas.microsoft.com/office/2006/keyEncryptor/";
const MAX_SALT_LENGTH = 65_536;
const MODES: Readonly<Record<string, Mode>> = {
  CHAININGMODECBC: "CBC",
  CHAININGMODECFB: "CFB8",
  CBC: "CBC",
  CFB: "CFB8",
};
const MODE_SPELLINGS = ["ChainingModeCBC", "ChainingModeCFB"];
const HASH_SPELLINGS = [
  "SHA1",
  "SHA-1",
  "SHA256",
  "SHA384",
  "SHA512",
  "MD5",
  "MD4",
  "MD2",
  "RIPEMD-128",
  "RIPEMD-160",
  "WHIRLPOOL",
];

/** Reads an algorithm's name. `find` takes any spelling; one that is not in `spellings` is a warning. */
function named<T>(attributes: Attributes, name: string, find: (text: string) => T, spellings: string[]): T | undefined {
  const text = attributes.text(name);
  if (text === undefined) return undefined;
  const [found, value] = [escapeText(shorten(text, 40)), find(text)];
  if (value === undefined)
    return attributes.fault("fatal", name, `is "${found}", which is none of ${spellings.join(", ")}`, { found });
  const expected = spellings.find((spelling) => find(spelling) === value);
  if (!spellings.includes(text))
    attributes.fault("warning", name, `is spelt "${found}"; the specification has "${expected}"`, { found, expected });
  return value;
}

function suite(attributes: Attributes): Suite | undefined {
  const cipher = named(attributes, "cipherAlgorithm", cipherNamed, Object.keys(CIPHERS));
  const mode = named(attributes, "cipherChaining", (text) => MODES[bareName(text)], MODE_SPELLINGS);
  const hash = named(attributes, "hashAlgorithm", hashNamed, HASH_SPELLINGS);
  const keyBits = attributes.number("keyBits");
  const salt = attributes.bytes("saltValue");
  if (!cipher || !mode || !hash || keyBits === undefined || !salt) return undefined;
  if (salt.value.length > MAX_SALT_LENGTH)
    return attributes.fault("fatal", "saltValue", `holds over ${grouped(MAX_SALT_LENGTH)} bytes`);
  attributes.states("saltSize", salt.value.length, "saltValue holds");
  attributes.states("blockSize", CIPHERS[cipher].blockSize, `a block of ${cipher} has`);
  attributes.states("hashSize", HASHES[hash].size, `${hash} gives`);
  const expected = CIPHERS[cipher].keyBits;
  if (CIPHERS[cipher].takes(keyBits / 8)) return { cipher, mode, hash, keyBits, salt };
  const predicate = `is ${keyBits}, but ${cipher} takes ${expected}`;
  return attributes.fault("fatal", "keyBits", predicate, { found: keyBits, expected });
}

/** An encrypted value, which has to be whole blocks that hold `size` bytes. */
function encrypted(attributes: Attributes, name: string, { cipher, mode }: Suite, size: number): Stored | undefined {
  const stored = attributes.bytes(name);
  const expected = roundUp(size, CIPHERS[cipher].blockSize);
  const found = stored?.value.length ?? expected;
  if (found < size || (mode === "CBC" && found % CIPHERS[cipher].blockSize !== 0)) {
    const predicate = `holds ${found} bytes; ${size} bytes padded to whole blocks are ${expected}`;
    attributes.fault("error", name, predicate, { found, expected });
  }
  return stored;
}

function passwordEncryptor(attributes: Attributes, keyData: Suite): PasswordEncryptor | undefined {
  const own = suite(attributes);
  const spinCount = attributes.number("spinCount");
  if (!own || spinCount === undefined) return undefined;
  if (spinCount > MAX_SPINS) {
    const found = Number.isSafeInteger(spinCount) ? grouped(spinCount) : "enormous";
    const predicate = `is ${found}, above the limit of ${grouped(MAX_SPINS)}, so no password is tried`;
    const expected = `at most ${grouped(MAX_SPINS)}`;
    return attributes.fault("fatal", "spinCount", predicate, { rule: cryptoRules.spinLimit, found, expected });
  }
  for (const key of ["hash", "cipher"] as const) {
    const predicate = `is ${own[key]} and keyData's is ${keyData[key]}. They should be the same, and some readers take one for both`;
    if (own[key] !== keyData[key]) attributes.fault("note", `${key}Algorithm`, predicate);
  }
  const verifierInput = encrypted(attributes, "encryptedVerifierHashInput", own, own.salt.value.length);
  const verifierHash = encrypted(attributes, "encryptedVerifierHashValue", own, HASHES[own.hash].size);
  const keyValue = encrypted(attributes, "encryptedKeyValue", own, keyData.keyBits / 8);
  return verifierInput && verifierHash && keyValue && { ...own, spinCount, verifierInput, verifierHash, keyValue };
}

function certificateEncryptor(attributes: Attributes): CertificateEncryptor | undefined {
  const [keyValue, certificate, certVerifier] = ["encryptedKeyValue", "X509Certificate", "certVerifier"].map((name) =>
    attributes.bytes(name),
  );
  return keyValue && certificate && certVerifier && { keyValue, certificate, certVerifier };
}

function dataIntegrity(attributes: Attributes, keyData: Suite): DataIntegrity | undefined {
  const expected = HASHES[keyData.hash].size;
  const hmacKey = attributes.bytes("encryptedHmacKey");
  const hmacValue = encrypted(attributes, "encryptedHmacValue", keyData, expected);
  const found = hmacKey?.value.length ?? expected;
  if (found < expected) {
    const isSaltSize = found === roundUp(keyData.salt.value.length, CIPHERS[keyData.cipher].blockSize);
    const why = isSaltSize ? "That is saltSize, as the specification says, but " : "";
    const predicate = `holds only ${found} bytes. ${why}Office is reported to need a key of hashSize, ${expected} bytes`;
    const rule = cryptoRules.hmacKeyLength;
    attributes.fault("error", "encryptedHmacKey", predicate, { rule, spec: rule.spec, found, expected });
  }
  return hmacKey && hmacValue && { hmacKey, hmacValue };
}

/** The encryptedKey elements of one kind. One in no known namespace is recognised by its attributes. */
function encryptorsOf(root: XmlElement, kind: "password" | "certificate", faults: Faults): Attributes[] {
  const keys = childElements(childElement(root, "keyEncryptors"), "keyEncryptor").flatMap((parent) =>
    childElements(parent, "encryptedKey"),
  );
  const uri = ENCRYPTORS + kind;
  const hasAttributes = (key: XmlElement): boolean =>
    !key.uri.startsWith(ENCRYPTORS) &&
    attributeOf(key, kind === "password" ? "spinCount" : "X509Certificate") !== undefined;
  return keys
    .filter((key) => key.uri === uri || hasAttributes(key))
    .map((key) => {
      if (key.uri !== uri)
        faults.add("error", key.range, `${kind} namespace`, `encryptedKey is not in the namespace ${uri}.`);
      if (key.parent && attributeOf(key.parent, "uri")?.value.trim() !== uri)
        new Attributes(key.parent, faults).fault("warning", "uri", `is not ${uri}`);
      return new Attributes(key, faults);
    });
}

/** [MS-OFFCRYPTO] 2.3.4.10. Gives nothing, and leaves the reason in `faults`, if no credential can open the file. */
export function agileDescriptor(xml: XmlDocument, start: number, faults: Faults): AgileParameters | undefined {
  const { root, error } = xml;
  if (error) {
    const message = `The XML of EncryptionInfo is not well-formed: ${error.message}.`;
    faults.stop([Math.max(start, error.offset - 1), 1], "XML", message);
  }
  // Bytes after the root element, such as padding, leave the descriptor whole.
  if (!root || (error && error.offset <= root.range[0] + root.range[1])) return undefined;
  if (root.local !== "encryption" || root.uri !== NAMESPACE)
    faults.add("error", root.range, "root", `The root element is not "encryption" in the namespace ${NAMESPACE}.`);
  const [keyElement, integrityElement] = [childElement(root, "keyData"), childElement(root, "dataIntegrity")];
  const keyData = keyElement
    ? suite(new Attributes(keyElement, faults))
    : faults.stop(root.range, "keyData", "There is no keyData element.");
  if (!keyData) return undefined;

  const passwords = encryptorsOf(root, "password", faults);
  const password = passwords[0] && passwordEncryptor(passwords[0], keyData);
  const certificates = encryptorsOf(root, "certificate", faults).flatMap(
    (attributes) => certificateEncryptor(attributes) ?? [],
  );
  if (passwords.length !== 1) {
    const message = `There are ${passwords.length} password key encryptors; there has to be exactly one.`;
    if (passwords.length === 0 && certificates.length === 0) return faults.stop(root.range, "keyEncryptors", message);
    faults.add("warning", root.range, "keyEncryptors", message);
  }
  if (!integrityElement) {
    const message =
      "There is no dataIntegrity element, so damage to the package cannot be detected. Office always writes one.";
    faults.add("warning", root.range, "dataIntegrity", message, { rule: cryptoRules.hmacMissing });
  }
  const integrity = integrityElement && dataIntegrity(new Attributes(integrityElement, faults), keyData);
  return password || certificates.length > 0 ? { keyData, password, certificates, integrity } : undefined;
}
