import { fromBase64, gaps, toHex, type Range } from "../../../core/bytes";
import { MAX_HEX_VALUE_LENGTH, type Cursor, type Field, type Label } from "../../../core/decode";
import { XMLNS, counted, decodeText, parseXml, type XmlDocument, type XmlElement } from "../../../core/text";

/** By the local name of an attribute, or of an element for its text. */
export type XmlNotes = Readonly<Record<string, Label<string>>>;

/** Far above any descriptor, licence or label list. */
export const MAX_XML_SIZE = 4 << 20;

/** Shows what base64 text stands for. */
export function base64Meaning(text: string): string {
  const bytes = fromBase64(text);
  if (!bytes) return "not base64";
  return bytes.length <= MAX_HEX_VALUE_LENGTH
    ? `${counted(bytes.length, "byte")}: ${toHex(bytes)}`
    : counted(bytes.length, "byte");
}

class XmlFields {
  constructor(
    private readonly r: Cursor,
    private readonly notes: XmlNotes,
    private readonly textAt: (range: Range) => string,
  ) {}

  private noted(field: Field, key: string, value: string): Field {
    this.r.annotate(field, Object.hasOwn(this.notes, key) ? [this.notes[key]] : [], value);
    return field;
  }

  /** In order, with what lies between them as markup, so that every byte has a field. */
  withMarkup(fields: readonly Field[], [offset, length]: Range): Field[] {
    const between = gaps(
      fields.flatMap((field) => field.ranges),
      offset,
      length,
    );
    const markup: Field[] = between.length
      ? [
          {
            name: "markup",
            type: "xml",
            ranges: between,
            value: between.map(this.textAt).join("").replace(/\s+/g, " "),
          },
        ]
      : [];
    return [...fields, ...markup];
  }

  element(element: XmlElement): Field {
    const attributes = element.attributes.map(({ name, local, uri, value, range, valueRange }): Field => {
      if (uri === XMLNS) return { name, type: "text", ranges: [range], value, description: "A namespace declaration" };
      return this.noted({ name: local, type: "text", ranges: [valueRange], value }, local, value);
    });
    const children = element.children.flatMap((node): Field | [] => {
      if (node.type === "element") return this.element(node);
      if (node.type !== "text" || !node.text.trim()) return [];
      return this.noted(
        { name: "text", type: "text", ranges: [node.range], value: node.text },
        element.local,
        node.text,
      );
    });
    const fields = this.withMarkup([...attributes, ...children], element.range);
    return { name: element.local, type: "element", ranges: [element.range], fields };
  }
}

/** Reads `size` bytes of XML of a known schema into fields with their meanings, each value tied to its own bytes. */
export function notedXml(r: Cursor, name: string, size: number, notes: XmlNotes = {}): XmlDocument {
  const { offset } = r;
  const bytes = r.take(name, Math.min(size, MAX_XML_SIZE));
  const xml = parseXml(bytes, offset);
  if (r.recording && bytes.length > 0) {
    const builder = new XmlFields(r, notes, ([at, length]) =>
      decodeText(bytes.subarray(at - offset, at - offset + length), xml.codePage),
    );
    const parsed = (xml.error?.offset ?? offset + bytes.length) - offset;
    const fields = builder.withMarkup(xml.root ? [builder.element(xml.root)] : [], [offset, parsed]);
    if (parsed < bytes.length)
      fields.push({ name: "unknown", type: "unknown", ranges: [[offset + parsed, bytes.length - parsed]] });
    r.emit({ name, type: "xml", ranges: [[offset, bytes.length]], meaning: xml.root?.local, fields });
  }
  r.unknown(size - bytes.length);
  return xml;
}
