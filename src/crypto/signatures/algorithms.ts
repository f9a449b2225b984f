import { attributeOf, childElement, type XmlElement } from "../../core/text";
import type { HashName } from "../algorithms/hashes";
import type { Canonicalization } from "./canonical";

export const XMLDSIG = "http://www.w3.org/2000/09/xmldsig#";
export const RELATIONSHIP_TRANSFORM = "http://schemas.openxmlformats.org/package/2006/RelationshipTransform";

const MORE = "http://www.w3.org/2001/04/xmldsig-more#";
const XMLENC = "http://www.w3.org/2001/04/xmlenc#";
const C14N = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
const EXCLUSIVE_C14N = "http://www.w3.org/2001/10/xml-exc-c14n#";

export const DIGEST_METHODS = new Map<string, HashName>([
  [`${MORE}md5`, "MD5"],
  [`${XMLDSIG}sha1`, "SHA-1"],
  [`${XMLENC}sha256`, "SHA-256"],
  [`${MORE}sha384`, "SHA-384"],
  [`${XMLENC}sha512`, "SHA-512"],
  [`${XMLENC}ripemd160`, "RIPEMD-160"],
]);

export const SIGNATURE_METHODS = new Map<string, readonly ["RSA" | "ECDSA", HashName]>([
  [`${MORE}rsa-md5`, ["RSA", "MD5"]],
  [`${XMLDSIG}rsa-sha1`, ["RSA", "SHA-1"]],
  [`${MORE}rsa-sha256`, ["RSA", "SHA-256"]],
  [`${MORE}rsa-sha384`, ["RSA", "SHA-384"]],
  [`${MORE}rsa-sha512`, ["RSA", "SHA-512"]],
  [`${MORE}rsa-ripemd160`, ["RSA", "RIPEMD-160"]],
  [`${MORE}ecdsa-sha1`, ["ECDSA", "SHA-1"]],
  [`${MORE}ecdsa-sha256`, ["ECDSA", "SHA-256"]],
  [`${MORE}ecdsa-sha384`, ["ECDSA", "SHA-384"]],
  [`${MORE}ecdsa-sha512`, ["ECDSA", "SHA-512"]],
]);

export const algorithmOf = (element: XmlElement | undefined): string => attributeOf(element, "Algorithm")?.value ?? "";

/** What a CanonicalizationMethod or a Transform asks for, if it is a canonicalisation that we know. */
export function canonicalizationOf(element: XmlElement | undefined): Canonicalization | undefined {
  const algorithm = algorithmOf(element);
  const comments = algorithm.endsWith("#WithComments");
  if (algorithm === C14N || algorithm === `${C14N}#WithComments`) return { comments };
  if (algorithm !== EXCLUSIVE_C14N && algorithm !== `${EXCLUSIVE_C14N}WithComments`) return undefined;
  const listed = attributeOf(childElement(element, "InclusiveNamespaces"), "PrefixList")?.value.match(/\S+/g) ?? [];
  return { comments, inclusivePrefixes: listed.map((prefix) => (prefix === "#default" ? "" : prefix)) };
}
