import { toHex } from "../../core/bytes";
import { LATIN1, UTF16_BE, UTF8, decodeText } from "../../core/text";
import type { Parameter } from "../trace";
import { childrenOf, derValues, oidOf, type Der } from "./der";
import { describeKey, type PublicKey } from "./public-key";

/** The fields of an X.509 certificate (RFC 5280 4.1). Its validity and trust are not checked. */
export interface Certificate {
  readonly bytes: Uint8Array;
  readonly subject: string;
  /** The subject's common name, or failing that all of the subject. */
  readonly name: string;
  readonly issuer: string;
  readonly serialNumber: string;
  readonly notBefore: string;
  readonly notAfter: string;
  readonly key: PublicKey;
}

const ATTRIBUTES: Readonly<Record<string, string>> = {
  "2.5.4.3": "CN",
  "2.5.4.4": "SN",
  "2.5.4.5": "SERIALNUMBER",
  "2.5.4.6": "C",
  "2.5.4.7": "L",
  "2.5.4.8": "ST",
  "2.5.4.9": "STREET",
  "2.5.4.10": "O",
  "2.5.4.11": "OU",
  "2.5.4.12": "T",
  "2.5.4.42": "G",
  "1.2.840.113549.1.9.1": "E",
  "0.9.2342.19200300.100.1.25": "DC",
};

const CURVES: Readonly<Record<string, string>> = {
  "1.2.840.10045.3.1.7": "P-256",
  "1.3.132.0.34": "P-384",
  "1.3.132.0.35": "P-521",
};

const [UTF8_STRING, UTC_TIME, BMP_STRING, SEQUENCE, VERSION] = [0x0c, 0x17, 0x1e, 0x30, 0xa0];

function textOf(value: Der | undefined): string {
  return value ? decodeText(value.content, { [UTF8_STRING]: UTF8, [BMP_STRING]: UTF16_BE }[value.tag] ?? LATIN1) : "";
}

/** The parts of a distinguished name, the most specific first. */
function nameParts(name: Der | undefined): (readonly [type: string, value: string])[] {
  return childrenOf(name)
    .flatMap(childrenOf)
    .map(childrenOf)
    .map(([type, value]) => [ATTRIBUTES[oidOf(type)] ?? oidOf(type), textOf(value)] as const)
    .reverse();
}

const nameText = (name: Der | undefined): string =>
  nameParts(name)
    .map((part) => part.join("="))
    .join(", ");

export const distinguishedName = (bytes: Uint8Array): string => nameText(derValues(bytes)[0]);

function timeText(time: Der | undefined): string {
  const digits = textOf(time);
  const century = time?.tag !== UTC_TIME ? "" : digits < "50" ? "20" : "19";
  return (century + digits).replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:$6");
}

function keyOf(info: Der): PublicKey {
  const [algorithm, bits] = childrenOf(info);
  const [oid, parameters] = childrenOf(algorithm).map(oidOf);
  if (oid === "1.2.840.113549.1.1.1") {
    const [modulus, exponent] = childrenOf(derValues(bits?.content.subarray(1))[0]);
    if (modulus && exponent) return { type: "RSA", modulus: modulus.content, exponent: exponent.content };
  }
  const curve = oid === "1.2.840.10045.2.1" ? CURVES[parameters ?? ""] : undefined;
  return curve ? { type: "ECDSA", curve, info: info.whole } : { type: "other", oid: oid ?? "" };
}

export function readCertificate(bytes: Uint8Array | undefined): Certificate | undefined {
  const [outer] = derValues(bytes);
  const fields = childrenOf(childrenOf(outer)[0]);
  const [serial, , issuer, validity, subject, keyInfo] = fields.slice(fields[0]?.tag === VERSION ? 1 : 0);
  if (outer?.tag !== SEQUENCE || !serial || keyInfo?.tag !== SEQUENCE) return undefined;
  const [notBefore, notAfter] = childrenOf(validity);
  return {
    bytes: outer.whole,
    subject: nameText(subject),
    name: nameParts(subject).find(([type]) => type === "CN")?.[1] ?? nameText(subject),
    issuer: nameText(issuer),
    serialNumber: toHex(serial.content),
    notBefore: timeText(notBefore),
    notAfter: timeText(notAfter),
    key: keyOf(keyInfo),
  };
}

export function certificateParameters(certificate: Certificate, link: Parameter["link"]): Parameter[] {
  return [
    { name: "Subject", value: certificate.subject, link },
    { name: "Issuer", value: certificate.issuer },
    { name: "Serial number", value: certificate.serialNumber },
    { name: "Certificate dates", value: `${certificate.notBefore} to ${certificate.notAfter}` },
    { name: "Key", value: describeKey(certificate.key) },
  ];
}
