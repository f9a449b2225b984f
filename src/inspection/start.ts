import type { StreamLocation } from "../protocol";
import type { Inspection } from "./inspection";
import type { StreamNode } from "./nodes";
import { LISTING_SHARE, type Pass } from "./pass";

function mainStream(container: StreamNode, listing: Pass): StreamNode | undefined {
  const { root } = container;
  if (!root || (!root.kind && container.parent)) return undefined;
  const named = root.documents.find((document) => document.main)?.main as StreamNode | undefined;
  const own = root.children.filter((node): node is StreamNode => node.type === "stream" && node.name >= " ");
  const main = named ?? own.reduce<StreamNode | undefined>((a, b) => (a && a.size >= b.size ? a : b), undefined);
  return main && listing.canOpen(main) ? (mainStream(main, listing) ?? main) : undefined;
}

/** Where a user most likely wants to look first. */
export function startOf(inspection: Inspection): StreamLocation {
  const { file, outerLock } = inspection;
  const listing = inspection.pass(LISTING_SHARE);
  if (!outerLock || outerLock.key) return { path: mainStream(file, listing)?.path ?? "", offset: 0 };
  const { path, parameters } = outerLock.lock;
  const link = parameters.find((parameter) => parameter.link)?.link;
  return { path: link?.path ?? path, offset: link?.offset ?? 0 };
}
