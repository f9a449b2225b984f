import { u32At } from "../../../../core/bytes";
import { inHex, type Cursor } from "../../../../core/decode";
import { attributeOf, childElement, encodeUtf16, type XmlDocument } from "../../../../core/text";
import { stored, type Stored } from "../../../../crypto/recorder";
import { cryptoRules } from "../../../../crypto/rules";
import {
  AES_BITS,
  Flag,
  encryptionVerifier,
  fieldChecker,
  sizedHeader,
  version,
  type EncryptionHeader,
  type Version,
} from "../../../../crypto/schemes/header";
import type { AgileParameters } from "../../../../crypto/schemes/package/agile-parameters";
import type { StandardParameters } from "../../../../crypto/schemes/package/standard";
import { MAX_XML_SIZE, base64Meaning, labelledXml } from "../labelled-xml";
import { agileDescriptor } from "./agile-descriptor";
import { AGILE_LABELS } from "./agile-labels";
import { Faults } from "./attributes";

export interface AgileInfo {
  readonly scheme: "agile";
  readonly version: Stored<Version>;
  readonly xml: XmlDocument;
  readonly parameters: AgileParameters;
}

export interface StandardInfo {
  readonly scheme: "standard";
  readonly version: Stored<Version>;
  readonly header: EncryptionHeader;
  readonly parameters: StandardParameters;
}

export interface ExtensibleInfo {
  readonly scheme: "extensible";
  readonly version: Stored<Version>;
  readonly header: EncryptionHeader;
  readonly url?: string;
}

interface UnusableInfo {
  readonly scheme: "unusable";
  readonly like: "agile" | "standard";
  /** A sentence. */
  readonly reason: string;
}

export type EncryptionInfo = AgileInfo | StandardInfo | ExtensibleInfo | UnusableInfo;

function agileInfo(r: Cursor, version: Stored<Version>): EncryptionInfo {
  const reserved = stored(r, () => r.u32("Reserved", inHex(8)));
  const check = fieldChecker(r, "2.3.4.10");
  check(reserved.value === 0x40, "Reserved", reserved, "0x40", "error");
  const start = r.offset;
  const xml = labelledXml(r, "XmlEncryptionDescriptor", r.remaining, AGILE_LABELS);
  const faults = new Faults(({ rule, message, ...more }) => r.problem(rule, r.position, message, more));
  const parameters = agileDescriptor(xml, start, faults);
  return parameters
    ? { scheme: "agile", version, xml, parameters }
    : { scheme: "unusable", like: "agile", reason: faults.fatal ?? "It holds no XML." };
}

function standardInfo(r: Cursor, version: Stored<Version>): EncryptionInfo {
  const header = sizedHeader(r, "standard");
  const verifier = encryptionVerifier(r, "standard");
  r.end("note");
  const [stated, keySize] = [AES_BITS[header.algId.value], header.keySize.value];
  if (!stated) return { scheme: "unusable", like: "standard", reason: "Its cipher is not AES." };
  const keyBits = Object.values(AES_BITS).includes(keySize) ? keySize : stated;
  return { scheme: "standard", version, header, parameters: { ...verifier, keyBits } };
}

/** Nothing gives the length of the XML, so it runs to its end tag. */
function extensibleXmlLength(r: Cursor): number {
  const bytes = r.peek(MAX_XML_SIZE);
  const name = encodeUtf16("EncryptionData>");
  for (let at = (bytes.length - name.length) & ~1; at >= 0; at -= 2) {
    if (name.every((byte, index) => bytes[at + index] === byte)) return at + name.length;
  }
  return r.remaining;
}

function extensibleInfo(r: Cursor, version: Stored<Version>): EncryptionInfo {
  const header = sizedHeader(r, "extensible");
  const { root } = labelledXml(r, "EncryptionInfo", extensibleXmlLength(r), {
    Id: "The encryption module",
    Url: "Where the module can be had",
    EncryptionProviderData: base64Meaning,
  });
  // An optional NUL ends the XML. It is recognised by the SaltSize of 16 that follows it.
  if (u32At(r.peek(4), 0) === 16 << 16) r.u16("terminator");
  if (r.remaining > 0) encryptionVerifier(r, "extensible");
  const url = attributeOf(childElement(root, "EncryptionProvider"), "Url")?.value;
  return { scheme: "extensible", version, header, url };
}

const VERSIONS = { agile: /^4\.4$/, standard: /^[234]\.2$/, extensible: /^[34]\.3$/ };
const DECODERS = { agile: agileInfo, standard: standardInfo, extensible: extensibleInfo };
type Scheme = keyof typeof VERSIONS;

/** Infers the scheme from the bytes after the version. */
function schemeByLayout(next: Uint8Array): Scheme | undefined {
  if (next[4] === 0x3c && next[5] !== 0) return "agile";
  const flags = u32At(next, 0);
  if (flags !== u32At(next, 8)) return undefined;
  return flags & Flag.external ? "extensible" : flags & Flag.aes ? "standard" : undefined;
}

/** The EncryptionInfo stream: [MS-OFFCRYPTO] 2.3.4.5, 2.3.4.6 or 2.3.4.10. */
export function encryptionInfo(r: Cursor): EncryptionInfo {
  const stated = stored(r, () => version(r, "EncryptionVersionInfo"));
  const found = `${stated.value.major}.${stated.value.minor}`;
  const byVersion = (Object.keys(VERSIONS) as Scheme[]).find((scheme) => VERSIONS[scheme].test(found));
  const next = r.peek(12);
  const scheme = schemeByLayout(next) === "agile" ? "agile" : (byVersion ?? schemeByLayout(next));
  if (!scheme || scheme !== byVersion) {
    const expected = "4.4 (Agile), 2.2, 3.2 or 4.2 (Standard), or 3.3 or 4.3 (extensible)";
    const message = `EncryptionVersionInfo is ${found}${scheme ? `, and what follows it is ${scheme} encryption` : ""}; it has to be ${expected}.`;
    const spec = "[MS-OFFCRYPTO] 2.3.4";
    r.problem(cryptoRules.header, 0, message, { found, expected, subject: "EncryptionVersionInfo", spec });
  }
  const like = stated.value.minor === 4 ? "agile" : "standard";
  if (!scheme) return { scheme: "unusable", like, reason: `Its version, ${found}, is not known.` };
  r.summary(scheme);
  return DECODERS[scheme](r, stated);
}
