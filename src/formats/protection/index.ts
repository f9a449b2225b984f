import type { Format, Node, Protection } from "../contracts";
import { workbookStreams } from "../excel/biff/open";
import { workbookPartOf } from "../excel/xlsb";
import { projectAt } from "../vba";
import { Package } from "../zip/package";
import { powerPointProtections, wordProtections } from "./documents";
import { packageProtections } from "./package";
import { vbaProtections } from "./vba";
import { biffProtections, xlsbProtections } from "./workbook";

function protectionsAt(node: Node): Protection[] {
  const [binary, found, project] = [workbookPartOf(node), Package.at(node), projectAt(node)];
  return [
    ...workbookStreams(node).flatMap(biffProtections),
    ...(node.type === "storage" ? [...wordProtections(node), ...powerPointProtections(node)] : []),
    ...(binary ? xlsbProtections(binary) : found ? packageProtections(found) : []),
    ...(project ? vbaProtections(project) : []),
  ];
}

/** Nothing is read until protections are asked for. */
export const protection: Format = {
  name: "protection",
  document: (node) =>
    node.type === "storage" || !node.parent ? { protections: () => protectionsAt(node) } : undefined,
};
