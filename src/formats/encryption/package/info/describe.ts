import type { Link } from "../../../../core/decode";
import { attributeOf, childElement, descendants, grouped, type XmlElement } from "../../../../core/text";
import { linkTo } from "../../../../crypto/recorder";
import { headerParameters, versionParameter } from "../../../../crypto/schemes/header";
import type { Suite } from "../../../../crypto/schemes/package/agile-parameters";
import { STANDARD_SPINS } from "../../../../crypto/schemes/package/standard";
import { readCertificate } from "../../../../crypto/signatures/certificate";
import type { Parameter } from "../../../../crypto/trace";
import type { Lock } from "../../../contracts";
import type { AgileInfo, EncryptionInfo, ExtensibleInfo, StandardInfo } from "./encryption-info";

type Description = Pick<Lock, "scheme" | "summary" | "sentence" | "parameters" | "refusal" | "accepts">;

const cipherText = ({ cipher, keyBits }: Suite): string =>
  cipher === "AES" || cipher === "RC2" ? `${cipher}-${keyBits}` : cipher;

function attributeLink(element: XmlElement | undefined, name: string): Link | undefined {
  const range = attributeOf(element, name)?.valueRange;
  return range && linkTo(range);
}

function suiteParameters(prefix: string, suite: Suite, element: XmlElement | undefined): Parameter[] {
  const rows = [
    ["cipher", suite.cipher, "cipherAlgorithm"],
    ["key size", `${suite.keyBits} bits`, "keyBits"],
    ["chaining", suite.mode === "CFB8" ? "CFB, 8-bit window" : suite.mode, "cipherChaining"],
    ["hash", suite.hash, "hashAlgorithm"],
    ["salt size", `${suite.salt.value.length} bytes`, "saltValue"],
  ] as const;
  return rows.map(([name, value, attribute]) => ({
    name: `${prefix} ${name}`,
    value,
    link: attributeLink(element, attribute),
  }));
}

function agile({ version, xml, parameters: { keyData, password, certificates, integrity } }: AgileInfo): Description {
  const encryptor = descendants(xml.root, "encryptedKey").find((key) => attributeOf(key, "spinCount"));
  const count = certificates.length;
  const openers = [
    ...(password ? [`a password hashed ${grouped(password.spinCount)} times with ${password.hash}`] : []),
    ...(count ? [`the private key of ${count === 1 ? "a certificate" : `one of ${count} certificates`}`] : []),
  ];
  return {
    scheme: "agile",
    summary: `Agile ${cipherText(keyData)} ${keyData.hash}`,
    sentence: `Agile encryption: ${cipherText(keyData)} in ${keyData.mode} mode over 4096-byte segments, with ${integrity ? `an HMAC-${keyData.hash}` : "no HMAC"}, under a secret key that is opened by ${openers.join(" or ")}.`,
    accepts: [...(password ? (["password"] as const) : []), "key", ...(count ? (["privateKey"] as const) : [])],
    parameters: [
      versionParameter(version),
      ...suiteParameters("Package", keyData, childElement(xml.root, "keyData")),
      { name: "Integrity", value: integrity ? `HMAC-${keyData.hash}` : "none", link: integrity?.hmacValue.link },
      ...(password ? suiteParameters("Password", password, encryptor) : []),
      ...(password
        ? [{ name: "Spin count", value: grouped(password.spinCount), link: attributeLink(encryptor, "spinCount") }]
        : []),
      ...certificates.map(({ certificate: { value, link } }) => ({
        name: "Certificate",
        value: readCertificate(value)?.subject ?? "unreadable",
        link,
      })),
      { name: "Known key", value: `the secret key, ${keyData.keyBits / 8} bytes` },
    ],
  };
}

function standard({ version, header, parameters }: StandardInfo): Description {
  const { keyBits } = parameters;
  return {
    scheme: "standard",
    summary: `Standard AES-${keyBits}`,
    sentence: `Standard encryption: AES-${keyBits} in ECB mode, with no integrity check, under a key made by hashing the password ${grouped(STANDARD_SPINS)} times with SHA-1.`,
    accepts: ["password", "key"],
    parameters: [
      versionParameter(version),
      { name: "Cipher", value: "AES", link: header.algId.link },
      { name: "Key size", value: `${keyBits} bits`, link: header.keySize.link },
      { name: "Chaining", value: "ECB" },
      ...headerParameters(header, parameters),
      { name: "Spin count", value: grouped(STANDARD_SPINS) },
      { name: "Known key", value: `the AES key, ${keyBits / 8} bytes` },
    ],
  };
}

function extensible({ version, header: { cspName }, url }: ExtensibleInfo): Description {
  return {
    scheme: "extensible",
    summary: "Extensible encryption",
    sentence: "Extensible encryption: a third party's module chose the cipher and holds the key.",
    refusal:
      "No password applies. The package was encrypted by a third party's module, and only that module knows the cipher and how to get the key.",
    accepts: [],
    parameters: [
      versionParameter(version),
      { name: "Module", value: cspName.value, link: cspName.link },
      ...(url ? [{ name: "Module's address", value: url }] : []),
    ],
  };
}

export function describe(info: EncryptionInfo): Description {
  if (info.scheme !== "unusable")
    return info.scheme === "agile" ? agile(info) : info.scheme === "standard" ? standard(info) : extensible(info);
  const refusal = `The package is encrypted, but EncryptionInfo cannot be used. ${info.reason}`;
  const summary = `${info.like === "agile" ? "Agile" : "Standard"}, unusable`;
  return { scheme: info.like, summary, sentence: refusal, refusal, accepts: [], parameters: [] };
}
