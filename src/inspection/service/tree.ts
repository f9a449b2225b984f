import { totalLength } from "../../core/bytes";
import { failureField, itemAt, type Decoded, type Field, type Item, type AddressedItem } from "../../core/decode";
import { counted, shorten, sizeText } from "../../core/text";
import { UserError } from "../../core/util";
import type { Address, Row } from "../../protocol";
import { bugsOf } from "../bugs";
import type { Inspection } from "../inspection";
import type { StreamNode, TreeNode } from "../nodes";
import type { Pass } from "../pass";
import { decoded } from "./structures";

/** What a row of the tree stands for. Under a stream come its outline's items, then what it contains. */
export type Target = { readonly node: TreeNode } | ({ readonly node: StreamNode } & AddressedItem);

const MAX_SUMMARY_LENGTH = 200;
/** The ranges of a row that are highlighted. A page has over a hundred rows. */
const MAX_RANGES = 256;

const itemCount = (node: TreeNode): number => (node.type === "stream" ? node.outline.length : 0);

export function childCount(target: Target): number {
  if ("item" in target) return target.item.children?.length ?? 0;
  return itemCount(target.node) + target.node.children.length;
}

export function childOf(target: Target, index: number): Target | undefined {
  const placed = (node: StreamNode, item: Item | undefined, above: Address): Target | undefined =>
    item && { node, item, address: [...above, index] };
  if ("item" in target)
    return placed(target.node, target.item.children && itemAt(target.item.children, index), target.address);
  const { node } = target;
  if (node.type === "stream" && index < node.outline.length) return placed(node, itemAt(node.outline, index), []);
  const child = node.children[index - itemCount(node)];
  return child && { node: child };
}

/** The targets along an address, the file itself first. */
export async function follow(inspection: Inspection, address: Address): Promise<[Target, ...Target[]]> {
  let target: Target = { node: inspection.file };
  const targets: [Target, ...Target[]] = [target];
  for (const index of address) {
    const child = childOf(target, index);
    if (!child) throw new UserError("That row is no longer in the file.");
    if (!("item" in child)) await inspection.visit(child.node);
    targets.push((target = child));
  }
  return targets;
}

export function addressOf(node: TreeNode): Address {
  const { parent } = node;
  if (!parent) return [];
  const above = parent.parent ? parent : parent.host;
  return [...addressOf(above), itemCount(above) + above.children.indexOf(node)];
}

/** With a `listing`, a stream that is too costly to open is not described until it is selected. */
export function rowOf(target: Target, address: Address, listing?: Pass): Row {
  const { path } = target.node;
  if ("item" in target) {
    const { name, id, spec, description, ranges, decode, children } = target.item;
    const summary = target.item.summary ?? decoded(target.node, target).summary;
    return {
      ...{ address, name, id, spec, description, path, size: totalLength(ranges) },
      kind: decode ? "structure" : "folder",
      summary: summary && shorten(summary, MAX_SUMMARY_LENGTH),
      ranges: ranges.slice(0, MAX_RANGES),
      expandable: children?.hasItems ?? (children?.length ?? 0) > 0,
    };
  }
  const { node } = target;
  const row = { address, kind: node.type, name: node.entry.label ?? node.name, path, ranges: [] } as const;
  if (node.type === "storage") return { ...row, summary: node.kind, expandable: node.children.length > 0 };
  if (listing && !listing.canOpen(node)) return { ...row, size: node.size, expandable: true };
  const { content, size, locked } = node;
  // Listing what a workbook or a presentation holds takes time, and would not change its kind.
  const kind = content?.allocation ? node.innerKind : node.kind;
  const expandable = content?.outline !== undefined || content?.children !== undefined;
  const preview = content?.preview;
  const language = preview?.kind === "text" ? preview.language : undefined;
  return { ...row, summary: kind, size, expandable, locked, preview: preview?.kind, language };
}

/** What is known of a stream or a storage, and the bugs met in reading it. */
export function nodeFields(node: TreeNode): Decoded {
  const fact = (name: string, value: string | number | undefined, meaning?: string): Field[] =>
    value === undefined ? [] : [{ name, type: "computed", ranges: [], value, meaning }];
  const container = node.parent?.host.path;
  const details = node.catchingBugs("describing an entry", () => node.entry.details?.()) ?? [];
  const fields = [
    ...fact("Path", node.path),
    ...fact("Content", node.kind),
    ...(node.type === "stream"
      ? [...fact("Size", node.size, sizeText(node.size)), ...fact("Encryption", node.lock?.summary)]
      : fact("Holds", counted(node.children.length, "entry", "entries"))),
    ...details.map((field) =>
      field.link ? { ...field, link: { ...field.link, path: field.link.path ?? container } } : field,
    ),
  ];
  const bugs = bugsOf(node);
  return { fields: [...fields, ...bugs.map(({ message }) => failureField(message))], bugs };
}
