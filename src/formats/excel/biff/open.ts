import type { ByteSource } from "../../../core/bytes";
import type { Node, Stream } from "../../contracts";
import { definitionsOf } from "./registry";
import { openingOf } from "./version";
import { indexRecords } from "./workbook/record-index";
import { Workbook } from "./workbook/workbook";

/** By source, since a stream has another once it is unlocked. */
const opened = new WeakMap<ByteSource, Workbook>();

/** The workbook streams of a storage, BIFF8's first; or the stream itself, if it is a bare BIFF file. */
export function workbookStreams(node: Node): Stream[] {
  if (node.type === "stream") return !node.parent && openingOf(node.stored)?.convincing ? [node] : [];
  return ["Workbook", "Book"].flatMap((name) => node.stream(name) ?? []).filter((stream) => openingOf(stream.stored));
}

function open(stream: Stream, extent: "all" | "globals", main?: Workbook): Workbook {
  const { version = 8, graph } = main ?? openingOf(stream.stored) ?? {};
  // Headers are the same in the stored bytes, which are quicker to get.
  return new Workbook(stream, indexRecords(stream.stored, extent), version, definitionsOf(version, graph), main);
}

/** Indexes a stream, once. With `main`, it is a companion of that workbook, such as a pivot cache. */
export function workbookOf(stream: Stream, main?: Workbook): Workbook {
  const known = opened.get(stream.source);
  const book = known?.stream === stream ? known : open(stream, "all", main);
  opened.set(stream.source, book);
  return book;
}

/** A workbook's first substream alone, for what must be quick however large the sheets are. */
export function globalsOf(stream: Stream): Workbook {
  return open(stream, "globals");
}
