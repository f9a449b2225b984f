import {
  XMLNS,
  attributeOf,
  childElements,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
  type XmlNode,
} from "../../core/text";

const XML = "http://www.w3.org/XML/1998/namespace";

/** Canonical XML 1.0, or Exclusive XML Canonicalization 1.0. */
export interface Canonicalization {
  readonly comments?: boolean;
  /** Given for the exclusive form: the prefixes that it treats as the inclusive one does. */
  readonly inclusivePrefixes?: readonly string[];
}

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};
const escape = (character: string): string => ESCAPES[character] ?? character;
const attributeText = (name: string, value: string): string => ` ${name}="${value.replace(/[&<"\t\n\r]/g, escape)}"`;
const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

const declarations = ({ attributes }: XmlElement): [prefix: string, uri: string][] =>
  attributes.filter(({ uri }) => uri === XMLNS).map(({ prefix, local, value }) => [prefix ? local : "", value]);

/** An element and all under it, in the context of its ancestors. */
export function canonicalElement(apex: XmlElement, { comments, inclusivePrefixes }: Canonicalization): string {
  const lineage: XmlElement[] = [];
  for (let element: XmlElement | undefined = apex; element; element = element.parent) lineage.unshift(element);
  const inclusive = inclusivePrefixes && new Set(inclusivePrefixes);
  const parts: string[] = [];
  /** The namespace of each prefix, as the output so far has it. */
  const rendered = new Map([
    ["", ""],
    ["xml", XML],
  ]);

  const write = (node: XmlNode): void => {
    if (node.type !== "element") return void parts.push(leafText(node, comments));
    const context = node === apex ? lineage : [node];
    // The inclusive form gives the apex the xml: attributes that it inherits.
    const inherited = inclusive
      ? []
      : context.flatMap((element) => element.attributes.filter(({ uri }) => uri === XML));
    const own = node.attributes.filter(({ uri }) => uri !== XMLNS);
    const attributes = [
      ...new Map<string, XmlAttribute>([...inherited, ...own].map((one) => [one.name, one])).values(),
    ];
    const wanted = new Map(context.flatMap(declarations).filter(([prefix]) => inclusive?.has(prefix) ?? true));
    for (const { prefix, uri } of [node, ...own.filter(({ prefix }) => prefix)]) wanted.set(prefix, uri);
    const fresh = [...wanted].filter(([prefix, uri]) => rendered.get(prefix) !== uri).sort(([a], [b]) => order(a, b));
    const shadowed = fresh.map(([prefix]) => [prefix, rendered.get(prefix)] as const);

    parts.push(`<${node.name}`);
    for (const [prefix, uri] of fresh) {
      parts.push(attributeText(prefix ? `xmlns:${prefix}` : "xmlns", uri));
      rendered.set(prefix, uri);
    }
    attributes.sort((a, b) => order(a.uri, b.uri) || order(a.local, b.local));
    for (const { name, value } of attributes) parts.push(attributeText(name, value));
    parts.push(">");
    node.children.forEach(write);
    parts.push(`</${node.name}>`);
    for (const [prefix, uri] of shadowed) {
      if (uri === undefined) rendered.delete(prefix);
      else rendered.set(prefix, uri);
    }
  };
  write(apex);
  return parts.join("");
}

function leafText({ type, text }: Exclude<XmlNode, XmlElement>, comments: boolean | undefined): string {
  if (type === "text") return text.replace(/[&<>\r]/g, escape);
  return type === "instruction" ? `<?${text}?>` : comments ? `<!--${text}-->` : "";
}

export function canonicalDocument({ children }: XmlDocument, method: Canonicalization): string {
  return children
    .map((node) => (node.type === "element" ? canonicalElement(node, method) : leafText(node, method.comments)))
    .filter(Boolean)
    .join("\n");
}

/**
 * The relationships transform of ECMA-376 Part 2, in canonical form: the relationships that `transform` selects, in
 * the order of their ids, each with its TargetMode.
 */
export function canonicalRelationships(root: XmlElement, transform: XmlElement): string {
  const selected = (element: string, attribute: string): Set<string | undefined> =>
    new Set(childElements(transform, element).flatMap((reference) => attributeOf(reference, attribute)?.value ?? []));
  const ids = selected("RelationshipReference", "SourceId");
  const types = selected("RelationshipsGroupReference", "SourceType");
  const relationships = childElements(root, "Relationship", root.uri)
    .map(({ attributes }) =>
      attributes.filter(({ uri }) => uri === "").map(({ name, value }) => [name, value] as const),
    )
    .map((pairs) => new Map([["TargetMode", "Internal"], ...pairs]))
    .filter((values) => ids.has(values.get("Id")) || types.has(values.get("Type")))
    .sort((a, b) => order(a.get("Id") ?? "", b.get("Id") ?? ""))
    .map((values) => [...values].sort(([a], [b]) => order(a, b)).map((pair) => attributeText(...pair)))
    .map((attributes) => `<Relationship${attributes.join("")}></Relationship>`);
  return `<${root.local}${attributeText("xmlns", root.uri)}>${relationships.join("")}</${root.local}>`;
}
