import type { Format, Node, Protection } from "../contracts";
import { biffPasswords, workbookStreams } from "../excel/biff";
import { workbookPartOf, xlsbPasswords } from "../excel/xlsb";
import { projectAt } from "../vba";
import { Package } from "../zip";
import { excelProtection, powerPointProtections, wordProtections } from "./documents";
import { packageProtections } from "./package";
import { vbaProtections } from "./vba";

function protectionsAt(node: Node): Protection[] {
  const [binary, found, project] = [workbookPartOf(node), Package.at(node), projectAt(node)];
  return [
    ...workbookStreams(node).flatMap(biffPasswords).map(excelProtection),
    ...(node.type === "storage" ? [...wordProtections(node), ...powerPointProtections(node)] : []),
    ...(binary ? xlsbPasswords(binary).map(excelProtection) : found ? packageProtections(found) : []),
    ...(project ? vbaProtections(project) : []),
  ];
}

/** Nothing is read until protections are asked for. */
export const protection: Format = {
  name: "protection",
  document: (node) =>
    node.type === "storage" || !node.parent ? { protections: () => protectionsAt(node) } : undefined,
};
