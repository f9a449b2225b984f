import type { Cursor } from "../../../../core/decode";
import {
  LATIN1,
  attributeOf,
  childElement,
  decodeText,
  descendants,
  textOf,
  type XmlElement,
} from "../../../../core/text";
import { linkTo } from "../../../../crypto/recorder";
import type { Parameter } from "../../../../crypto/trace";
import { MAX_XML_SIZE, labelledXml } from "../labelled-xml";
import { lengthPrefixed } from "./strings";

const END_TAG = "</XrML>";
/** A licence and its chain of certificates come to about 8. */
const MAX_DOCUMENTS = 128;

/**
 * XrMLLicense, [MS-OFFCRYPTO] 2.2.6: the issuance licence and its chain of certificates, as concatenated XML
 * documents. Gives the licence's BODY.
 */
export function xrmlLicense(r: Cursor): XmlElement | undefined {
  const documents = (): XmlElement | undefined => {
    const text = decodeText(r.peek(MAX_XML_SIZE), LATIN1);
    const bodies: (XmlElement | undefined)[] = [];
    for (let start = 0; start < text.length && bodies.length < MAX_DOCUMENTS;) {
      const found = text.indexOf(END_TAG, start);
      const end = found < 0 ? text.length : found + END_TAG.length;
      bodies.push(childElement(labelledXml(r, "Data", end - start).root, "BODY"));
      start = end;
    }
    r.summary(bodies.map((body) => attributeOf(body, "type")?.value ?? "?").join(", "));
    return bodies[0];
  };
  return lengthPrefixed(r, (length) => r.within("Data", length, documents));
}

/** Who issued a licence and when, and the server that has its key. */
export function licenceParameters(body: XmlElement | undefined): Parameter[] {
  const server = descendants(body, "OBJECT").find(
    (object) => attributeOf(object, "type")?.value === "License-Acquisition-URL",
  );
  const rows = [
    ["Issued", childElement(body, "ISSUEDTIME")],
    ["Issuer", childElement(childElement(childElement(body, "ISSUER"), "OBJECT"), "NAME")],
    ["Rights server", childElement(server, "ADDRESS")],
  ] as const;
  return rows.flatMap(([name, element]) =>
    element ? { name, value: textOf(element), link: linkTo(element.contentRange) } : [],
  );
}
