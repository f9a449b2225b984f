import { hex, offsetFrom } from "../../core/bytes";
import { walkOutline } from "../../core/decode";
import { counted, escapeText } from "../../core/text";
import { UserError, type Job } from "../../core/util";
import type { GoToKind, StreamLocation } from "../../protocol";
import type { Inspection } from "../inspection";
import type { StreamNode, TreeNode } from "../nodes";
import { compoundFileOver, sectorLocation, spacesOf } from "../service/sector-calls";

/** Decimal; or hex, if it has 0x, a trailing h or a letter among its digits. */
export function parseNumber(text: string): number | undefined {
  const digits = text.trim().replace(/[,_ ]/g, "");
  if (/^\d+$/.test(digits)) return Number(digits);
  const match = /^(?:0x)?([0-9a-f]+)h?$/i.exec(digits);
  return match?.[1] ? parseInt(match[1], 16) : undefined;
}

function numberIn(text: string): number {
  const value = parseNumber(text);
  if (value === undefined) throw new UserError("Type a number: decimal, or hex with 0x.");
  return value;
}

function byteOf(stream: StreamNode, offset: number): StreamLocation {
  if (offset < stream.size) return { path: stream.path, offset, length: 1 };
  const name = stream.parent ? escapeText(stream.name) : "The file";
  throw new UserError(`${name} has ${counted(stream.size, "byte")}, so there is no offset ${hex(offset)}.`);
}

/** The innermost stream that holds a byte of the file. */
async function fileOffsetLocation(inspection: Inspection, offset: number, job: Job): Promise<StreamLocation> {
  const { file } = inspection;
  let location = byteOf(file, offset);
  const offsetIn = (stream: StreamNode): number | undefined => offsetFrom(file.stored, stream.source, offset);
  const elsewhere = (node: TreeNode): boolean => node.type === "stream" && offsetIn(node) === undefined;
  for await (const node of inspection.walk(job, file, elsewhere)) {
    // A picture or an attachment is also part of the record around it, which says more about the byte.
    const named = node.type === "stream" && (node.parent?.host.content?.allocation || node.content?.outline);
    if (named) location = { path: node.path, offset: offsetIn(node), length: 1 };
  }
  return location;
}

/** Records are the structures with a type id; in a stream with none, every structure counts. */
async function recordLocation(stream: StreamNode, number: number, job: Job): Promise<StreamLocation> {
  let [records, structures] = [0, 0];
  let fallback: number | undefined;
  for (const { item } of walkOutline(stream.outline)) {
    const offset = item.ranges[0]?.[0];
    if (!item.decode || offset === undefined) continue;
    if (structures++ === number) fallback = offset;
    if (item.id !== undefined && records++ === number) return { path: stream.path, offset };
    if (structures % 4096 === 0 && job.due) await job.pause("Counting records", records / number);
  }
  if (records === 0 && fallback !== undefined) return { path: stream.path, offset: fallback };
  throw new UserError(`This stream has ${counted(records || structures, "record")}, counted from 0.`);
}

async function namedLocation(
  inspection: Inspection,
  from: TreeNode,
  target: string,
  job: Job,
): Promise<StreamLocation> {
  const resolveIn = (node: TreeNode): StreamLocation | undefined => {
    const link = node.type === "stream" ? node.content?.resolve?.(target.trim()) : undefined;
    return link && { ...link, path: link.path ?? node.path };
  };
  const here = resolveIn(from);
  if (here) return here;
  const typed = await inspection.findNode(target.trim(), job);
  if (typed) return { path: typed.path };
  for await (const node of inspection.walk(job, inspection.file, undefined, inspection.passUnder(inspection.file))) {
    const location = resolveIn(node);
    if (location) return location;
  }
  const locked = inspection.locks.some((state) => !state.key) ? " Part of the file is still locked." : "";
  throw new UserError(`There is no cell or stream ${escapeText(target)} in this file.${locked}`);
}

export async function goTo(
  inspection: Inspection,
  kind: GoToKind,
  target: string,
  from: string,
  job: Job,
): Promise<StreamLocation> {
  const node = await inspection.node(from, job);
  const stream = (): StreamNode => {
    if (node.type === "storage") throw new UserError("Select a stream first.");
    return node;
  };
  switch (kind) {
    case "offset":
      return byteOf(stream(), numberIn(target));
    case "fileOffset":
      return fileOffsetLocation(inspection, numberIn(target), job);
    case "record":
      return recordLocation(stream(), numberIn(target), job);
    case "name":
      return namedLocation(inspection, node, target, job);
    case "sector": {
      const container = compoundFileOver(node);
      if (!container) throw new UserError("This is not a compound file, so it has no sectors.");
      return sectorLocation(container, spacesOf(container)[0], numberIn(target));
    }
  }
}
