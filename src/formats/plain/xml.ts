import type { ByteSource, Range } from "../../core/bytes";
import { wholeStream, type Cursor, type Field } from "../../core/decode";
import { parseXml, type XmlNode } from "../../core/text";
import type { Content } from "../contracts";
import { textPreview } from "./text";

/** Larger XML, as in a big sheet or document, is shown as text alone. */
const MAX_XML_FIELDS_SIZE = 1 << 20;

function nodeFields(node: XmlNode): Field[] {
  const text = (name: string, value: string, range: Range): Field => ({ name, type: "text", ranges: [range], value });
  if (node.type !== "element") return node.text.trim() ? [text(node.type, node.text, node.range)] : [];
  const [only] = node.children;
  const fields = node.attributes.map(({ name, value, range }) => text(name, value, range));
  if (fields.length === 0 && node.children.length === 1 && only?.type === "text") {
    return [text(node.name, only.text, node.range)];
  }
  const inner = [...fields, ...node.children.flatMap(nodeFields)];
  return [{ name: node.name, type: "element", ranges: [node.range], fields: inner.length ? inner : undefined }];
}

/** The rest of a structure that is stored in one piece, as XML: a field for each element, attribute and text. */
export function xmlFields(r: Cursor): void {
  if (!r.recording) return;
  const { offset } = r;
  const { root, children, error } = parseXml(r.peek(r.remaining), offset);
  if (!root) return;
  r.summary(root.name);
  const [first, last] = [children[0] ?? root, children.at(-1) ?? root];
  if (first.range[0] > offset) r.blob("prolog", first.range[0] - offset, "The byte order mark and the XML declaration");
  r.take("XML", Math.min(r.remaining, last.range[0] + last.range[1] - first.range[0]));
  for (const field of children.flatMap(nodeFields)) r.emit(field);
  if (!error) r.blob("white space");
}

export function xmlContent(source: ByteSource, kind: string = "XML", spec?: string): Content {
  const small = source.length <= MAX_XML_FIELDS_SIZE;
  const outline = small ? () => wholeStream(source, "XML", spec, xmlFields) : undefined;
  return { kind, outline, preview: textPreview(source, "xml") };
}
