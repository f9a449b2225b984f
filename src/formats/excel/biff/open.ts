import type { Node, Stream } from "../../contracts";
import { definitionsOf } from "./registry";
import { openingOf } from "./version";
import { Workbook, indexOnce } from "./workbook/workbook";

/** The workbook streams of a storage, BIFF8's first; or the stream itself, if it is a bare BIFF file. */
export function workbookStreams(node: Node): Stream[] {
  if (node.type === "stream") return !node.parent && openingOf(node.stored)?.plausible ? [node] : [];
  return ["Workbook", "Book"].flatMap((name) => node.stream(name) ?? []).filter((stream) => openingOf(stream.stored));
}

function open(stream: Stream, extent: "all" | "globals"): Workbook {
  const { version = 8, graph } = openingOf(stream.stored) ?? {};
  return new Workbook(stream, extent, version, definitionsOf(version, graph));
}

/** Indexes a workbook stream, once. */
export const workbookOf = (stream: Stream): Workbook => indexOnce(stream, () => open(stream, "all"));

/** A workbook's first substream alone, for what must be quick however large the sheets are. */
export function globalsOf(stream: Stream): Workbook {
  return open(stream, "globals");
}
