import { gaps, hex, type Range } from "../../core/bytes";
import { indexedOutline, lazyOutline, listOutline, type Item, type Structure } from "../../core/decode";
import { counted, sizeText } from "../../core/text";
import { once } from "../../core/util";
import type { Archive, Ending } from "./archive";
import { segmentsOf } from "./entries";
import {
  centralHeader,
  dataDescriptor,
  endRecord,
  localHeader,
  methodName,
  zip64EndRecord,
  zip64Locator,
  type Context,
} from "./headers";
import { isFolder, isReadable, type Part } from "./part";
import type { Span } from "./span";
import { costOf, measure } from "./verify";

/** Showing a header must stay quick, so the CRC of a larger part is left to the check. */
const MAX_SIZE_FOR_CRC_LABEL = 1 << 20;

function recordItem({ name, spec, decode }: Structure<Context>, range: Range, context: Context): Item {
  return { name, spec, ranges: [range], decode: (r) => decode?.(r, context) };
}

function crcLabel(span: Span, part: Part): (crc: number) => string {
  const actual = once(() => {
    const data = part.placement()?.data;
    const quick = data && isReadable(part) && costOf(part) <= MAX_SIZE_FOR_CRC_LABEL;
    return quick ? measure(span.slice(data), part).crc : undefined;
  });
  return (crc) => {
    if (crc === 0 && part.header.hasDescriptor && part.header.size > 0) return "in the data descriptor";
    if (actual() === undefined) return hex(crc, 8);
    return `${hex(crc, 8)}, ${crc === actual() ? "matches" : `but the data gives ${hex(actual() ?? 0, 8)}`}`;
  };
}

function partItem(span: Span, part: Part, prefix: string): Item[] {
  const placement = part.placement();
  if (!placement) return [];
  const { header, offset } = part;
  const { local, data, descriptor, end } = placement;
  const children = lazyOutline(() => {
    const context = { start: span.start, crcLabel: crcLabel(span, part), wide: descriptor?.wide };
    const link = isFolder(part) ? undefined : { path: prefix + segmentsOf(header.name).join("/"), offset: 0 };
    const items = [recordItem(localHeader, [offset, local.length], context)];
    if (data[1] > 0) {
      const meaning = methodName(header.method);
      const decode: Item["decode"] = (r) =>
        header.encrypted ? r.encrypted() : r.blob("file data", r.remaining, { meaning, link });
      items.push({ name: "File data", spec: "APPNOTE 4.3.8", ranges: [data], summary: sizeText(data[1]), decode });
    }
    if (descriptor) items.push(recordItem(dataDescriptor, descriptor.range, context));
    return listOutline(items);
  });
  const summary = `${methodName(header.method)}, ${sizeText(header.size)}`;
  return [{ name: header.name, summary, ranges: [[offset, end - offset]], children }];
}

function directoryItem({ span, parts }: Archive): Item[] {
  const headers = parts.flatMap(({ central }) => (central ? [central] : []));
  const [first, last] = [headers[0], headers.at(-1)];
  if (!first || !last) return [];
  const starts = headers.map(([offset]) => offset);
  const children = indexedOutline(starts, (index) => recordItem(centralHeader, headers[index] as Range, span));
  const summary = counted(headers.length, "entry", "entries");
  return [{ name: "Central directory", summary, ranges: [[first[0], last[0] + last[1] - first[0]]], children }];
}

function endItems({ record, locator, record64 }: Ending, span: Span): Item[] {
  return [
    ...(record64 ? [recordItem(zip64EndRecord, record64, span)] : []),
    ...(locator ? [recordItem(zip64Locator, locator, span)] : []),
    recordItem(endRecord, record, span),
  ];
}

/** Every structure of the archive in stream order, with an item for each gap between them. */
export function archiveItems(archive: Archive, prefix: string): Item[] {
  const { span, parts, ending } = archive;
  const items = [
    ...parts.flatMap((part) => partItem(span, part, prefix)),
    ...directoryItem(archive),
    ...(ending ? endItems(ending, span) : []),
  ];
  const covered = items.flatMap(({ ranges }) => ranges);
  const rest = gaps(covered, span.start, span.end - span.start).map((range): Item => ({
    name: "Not decoded",
    ranges: [range],
    decode: (r) => r.unknown(),
  }));
  const structures = items.map((item) => ({ ...item, layout: true }));
  return [...structures, ...rest].sort((a, b) => (a.ranges[0]?.[0] ?? 0) - (b.ranges[0]?.[0] ?? 0));
}
