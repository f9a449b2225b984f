import { coreRules, type Report } from "../../core/decode";
import { decodeLatin1, escapeText, shorten } from "../../core/text";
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

function kindOf(opc: Package): string {
  const main = opc.main();
  const type = (main && opc.contentType(main)) ?? "";
  const application =
    APPLICATIONS.find((known) => known.type.test(type)) ?? APPLICATIONS.find((known) => opc.part(known.main));
  return application?.kind ?? "OPC package";
}

const shown = (name: string): string => escapeText(shorten(name, 200));
const isRelationships = ({ name, parent }: Stream): boolean =>
  /\.rels$/i.test(name) && parent?.name.toLowerCase() === "_rels";

function checkRelationships(opc: Package, part: Stream, report: Report): void {
  const ids = new Set<string>();
  for (const { id, target, range } of opc.relationshipsIn(part)) {
    const missing = target !== undefined && !opc.part(target);
    const message = ids.has(id)
      ? "Two relationships have the same Id."
      : missing && `A relationship leads to ${shown(target)}, which is not in the package.`;
    if (message) report({ rule: rules.relationship, message, ranges: [range], subject: String(missing) });
    ids.add(id);
  }
}

function checkTypes(opc: Package, report: Report): void {
  const types = opc.root.stream(CONTENT_TYPES);
  if (!types) return report({ rule: rules.contentType, message: `The package has no ${CONTENT_TYPES}.`, ranges: [] });
  if (!opc.types().isWhole) return;
  for (const part of streamsUnder(opc.root)) {
    const name = opc.nameOf(part);
    // Office keeps the space of deleted parts under [trash].
    if (part === types || opc.contentType(part) || name.startsWith("[trash]/")) continue;
    const message = `No content type is given for ${shown(name)}.`;
    report({ rule: rules.contentType, message, ranges: [], path: types.path });
  }
}

/** Relationships, content types, and the parts that hold protection. */
function isReadAsTree(opc: Package, part: Stream): boolean {
  if (isRelationships(part) || part === opc.root.stream(CONTENT_TYPES)) return true;
  return /^(xl\/workbook|ppt\/presentation|word\/settings)\.xml$/i.test(opc.nameOf(part));
}

function partContent(opc: Package, part: Stream): Content | undefined {
  if (!isXmlName(part.name) || part.size === 0) return undefined;
  return {
    ...xmlContent(part.source),
    async check(report, job) {
      const isWellFormed = await checkWellFormed(part, report, job);
      if (isRelationships(part)) checkRelationships(opc, part, report);
      const limit = isWellFormed && isReadAsTree(opc, part) && treeLimitOf(part);
      if (limit)
        report({ rule: coreRules.limit, message: `Only the start of this part is used: ${limit}.`, ranges: [] });
    },
  };
}

function openDocumentKind(node: Node): string | undefined {
  const mimetype = node.type === "storage" && !node.parent ? node.stream("mimetype") : undefined;
  const type = mimetype && decodeLatin1(mimetype.source.read(0, 80));
  const [, kind] = /^application\/vnd\.oasis\.opendocument\.([a-z]+)/.exec(type ?? "") ?? [];
  return kind && `OpenDocument ${kind}`;
}

export function packageDocument(node: Node): Document | undefined {
  const opc = Package.at(node);
  if (!opc) {
    const kind = openDocumentKind(node);
    return kind ? { kind } : undefined;
  }
  return {
    get kind() {
      return kindOf(opc);
    },
    get main() {
      return opc.main();
    },
    content: (part) => partContent(opc, part),
    check: (report) => checkTypes(opc, report),
  };
}
