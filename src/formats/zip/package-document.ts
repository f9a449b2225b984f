import { coreRules, type Report } from "../../core/decode";
import { LATIN1, decodeText, escapeText, shorten } from "../../core/text";
import type { Content, Document, Node, Stream } from "../contracts";
import { xmlContent } from "../plain";
import { CONTENT_TYPES, Package, isXmlName, streamsUnder, treeLimitOf } from "./package";
import { rules } from "./rules";
import { checkWellFormed } from "./well-formed";

const APPLICATIONS = [
  { type: /wordprocessingml|ms-word/, main: "word/document.xml", kind: "Word package" },
  { type: /spreadsheetml|ms-excel/, main: "xl/workbook.xml", kind: "Excel package" },
  { type: /presentationml|ms-powerpoint/, main: "ppt/presentation.xml", kind: "PowerPoint package" },
  { type: /ms-visio/, main: "visio/document.xml", kind: "Visio package" },
];

function kindOf(found: Package): string {
  const main = found.main();
  const type = (main && found.contentType(main)) ?? "";
  const application =
    APPLICATIONS.find((known) => known.type.test(type)) ?? APPLICATIONS.find((known) => found.part(known.main));
  return application?.kind ?? "OPC package";
}

const shown = (name: string): string => escapeText(shorten(name, 200));
const isRelationships = ({ name, parent }: Stream): boolean =>
  /\.rels$/i.test(name) && parent?.name.toLowerCase() === "_rels";

function checkRelationships(found: Package, part: Stream, report: Report): void {
  const ids = new Set<string>();
  for (const { id, target, range } of found.relationshipsIn(part)) {
    const missing = target !== undefined && !found.part(target);
    const message = ids.has(id)
      ? "Two relationships have the same Id."
      : missing && `A relationship leads to ${shown(target)}, which is not in the package.`;
    if (message) report({ rule: rules.relationship, message, ranges: [range], subject: String(missing) });
    ids.add(id);
  }
}

function checkTypes(found: Package, report: Report): void {
  const types = found.root.stream(CONTENT_TYPES);
  if (!types) return report({ rule: rules.contentType, message: `The package has no ${CONTENT_TYPES}.`, ranges: [] });
  if (!found.types().isWhole) return;
  for (const part of streamsUnder(found.root)) {
    const name = found.nameOf(part);
    // Office marks the space of deleted parts so.
    if (part === types || found.contentType(part) || name.startsWith("[trash]/")) continue;
    report({
      rule: rules.contentType,
      message: `No content type is given for ${shown(name)}.`,
      ranges: [],
      path: types.path,
    });
  }
}

/** The parts that say what the others are, or that hold protection. */
function isReadAsTree(found: Package, part: Stream): boolean {
  if (isRelationships(part) || part === found.root.stream(CONTENT_TYPES)) return true;
  return /^(xl\/workbook|ppt\/presentation|word\/settings)\.xml$/i.test(found.nameOf(part));
}

function partContent(found: Package, part: Stream): Content | undefined {
  if (!isXmlName(part.name) || part.size === 0) return undefined;
  return {
    ...xmlContent(part.source),
    async check(report, job) {
      const isWellFormed = await checkWellFormed(part, report, job);
      if (isRelationships(part)) checkRelationships(found, part, report);
      const limit = isWellFormed && isReadAsTree(found, part) && treeLimitOf(part);
      if (limit)
        report({ rule: coreRules.limit, message: `Only the start of this part is used: ${limit}.`, ranges: [] });
    },
  };
}

function openDocumentKind(node: Node): string | undefined {
  const mimetype = node.type === "storage" && !node.parent ? node.stream("mimetype") : undefined;
  const type = mimetype && decodeText(mimetype.source.read(0, 80), LATIN1);
  const [, kind] = /^application\/vnd\.oasis\.opendocument\.([a-z]+)/.exec(type ?? "") ?? [];
  return kind && `OpenDocument ${kind}`;
}

export function packageDocument(node: Node): Document | undefined {
  const found = Package.at(node);
  if (!found) {
    const kind = openDocumentKind(node);
    return kind ? { kind } : undefined;
  }
  return {
    get kind() {
      return kindOf(found);
    },
    get main() {
      return found.main();
    },
    content: (part) => partContent(found, part),
    check: (report) => checkTypes(found, report),
  };
}
