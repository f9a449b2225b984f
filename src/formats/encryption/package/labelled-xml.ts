import { fromBase64, gaps, toHex, type Range } from "../../../core/bytes";
import { MAX_HEX_VALUE_LENGTH, type Cursor, type Field, type Label } from "../../../core/decode";
import { XMLNS, counted, decodeText, parseXml, type XmlDocument, type XmlElement } from "../../../core/text";

/** By the local name of an attribute, or of an element for its text. */
export type XmlLabels = Readonly<Record<string, Label<string>>>;

/** A real descriptor, licence or label list has a few KB. */
export const MAX_XML_SIZE = 4 << 20;

/** The length and the bytes of base64 text. */
export function base64Meaning(text: string): string {
  const bytes = fromBase64(text);
  if (!bytes) return "not base64";
  return counted(bytes.length, "byte") + (bytes.length <= MAX_HEX_VALUE_LENGTH ? `: ${toHex(bytes)}` : "");
}

type TextAt = (range: Range) => string;

/** Adds one field for the markup between the others, so that every byte has a field. */
function withMarkup(fields: Field[], range: Range, textAt: TextAt): Field[] {
  const covered = fields.flatMap((field) => field.ranges);
  const ranges = gaps(covered, ...range);
  if (ranges.length === 0) return fields;
  return [...fields, { name: "markup", type: "xml", ranges, value: ranges.map(textAt).join("").replace(/\s+/g, " ") }];
}

function elementField(r: Cursor, element: XmlElement, labels: XmlLabels, textAt: TextAt): Field {
  const textField = (name: string, key: string, range: Range, value: string): Field => {
    const field: Field = { name, type: "text", ranges: [range], value };
    r.annotate(field, Object.hasOwn(labels, key) ? labels[key] : undefined, value);
    return field;
  };
  const attributes = element.attributes.map(({ name, local, uri, value, range, valueRange }): Field => {
    if (uri === XMLNS) return { name, type: "text", ranges: [range], value, description: "A namespace declaration" };
    return textField(local, local, valueRange, value);
  });
  const children = element.children.flatMap((node): Field | [] => {
    if (node.type === "element") return elementField(r, node, labels, textAt);
    return node.type === "text" && node.text.trim() ? textField("text", element.local, node.range, node.text) : [];
  });
  const fields = withMarkup([...attributes, ...children], element.range, textAt);
  return { name: element.local, type: "element", ranges: [element.range], fields };
}

/** Reads `size` bytes of XML of a known schema into fields with their meanings, each value tied to its own bytes. */
export function labelledXml(r: Cursor, name: string, size: number, labels: XmlLabels = {}): XmlDocument {
  const { offset } = r;
  const bytes = r.take(name, Math.min(size, MAX_XML_SIZE));
  const xml = parseXml(bytes, offset);
  if (r.recording && bytes.length > 0) {
    const textAt: TextAt = ([at, length]) =>
      decodeText(bytes.subarray(at - offset, at - offset + length), xml.codePage);
    const parsed = (xml.error?.offset ?? offset + bytes.length) - offset;
    const fields = withMarkup(xml.root ? [elementField(r, xml.root, labels, textAt)] : [], [offset, parsed], textAt);
    if (parsed < bytes.length)
      fields.push({ name: "unknown", type: "unknown", ranges: [[offset + parsed, bytes.length - parsed]] });
    r.emit({ name, type: "xml", ranges: [[offset, bytes.length]], meaning: xml.root?.local, fields });
  }
  r.unknown(size - bytes.length);
  return xml;
}
