import type { asn1 } from "node-forge";
import { UserError } from "../../../core/util";
import { forge, fromBinary, toBinary } from "../../algorithms/forge";
import { bigEndianValue } from "../../bytes";

/** One value of ASN.1. node-forge reads it, because PKCS#12 files use BER's open lengths and strings in pieces. */
export type Asn1 = asn1.Asn1;

export const damaged = (what: string): UserError => new UserError(`The key file is damaged: ${what}.`);

export const unsupported = (what: string): UserError =>
  new UserError(`The key file uses ${what}, which is not supported. Export the key again with AES-CBC and PBKDF2.`);

/** The value that the bytes start with. */
export function parse(bytes: Uint8Array): Asn1 {
  const options = { strict: true, parseAllBytes: false, decodeBitStrings: false };
  try {
    // Its types know only the older form of the options.
    return forge.asn1.fromDer(toBinary(bytes), options as unknown as boolean);
  } catch {
    throw damaged("its ASN.1 is cut short or malformed");
  }
}

export const partsOf = (value: Asn1 | undefined): Asn1[] => (Array.isArray(value?.value) ? value.value : []);

export const isA = (value: Asn1 | undefined, type: "INTEGER" | "OID" | "OCTETSTRING" | "SEQUENCE"): boolean =>
  value?.tagClass === forge.asn1.Class.UNIVERSAL && value.type === forge.asn1.Type[type];

function contentOf(value: Asn1 | undefined): string {
  if (!value) throw damaged("a part of it is missing");
  return typeof value.value === "string" ? value.value : value.value.map(contentOf).join("");
}

export const bytesOf = (value: Asn1 | undefined): Uint8Array => fromBinary(contentOf(value));

/** A count or a size, which is at least 1. */
export function countOf(value: Asn1 | undefined): number {
  const count = isA(value, "INTEGER") ? bigEndianValue(bytesOf(value)) : 0;
  if (count < 1) throw damaged("a count in it is missing or zero");
  return count;
}

/** A SEQUENCE that starts with an object identifier, as an algorithm, a bag and a ContentInfo do. */
export function identified(value: Asn1 | undefined): [oid: string, rest: Asn1 | undefined] {
  const [id, rest] = partsOf(value);
  if (!isA(id, "OID")) throw damaged("an object identifier is missing");
  return [forge.asn1.derToOid(forge.util.createBuffer(contentOf(id).slice(0, 64))), rest];
}
