import { inflateLimit, scanInflated, sliceSource, startsWith, u32At, type ByteSource } from "../../../core/bytes";
import type { Garbled, PlainOf } from "../../encryption/binary";
import {
  BLIP_FORMATS,
  CONTAINER_VERSION,
  METAFILE_HEADER_SIZE,
  UID_SIZE,
  bodyOf,
  endOf,
  headerAt,
  headersIn,
  uidCount,
  type Header,
} from "../../officeart";
import type { PresentationStreams } from "../presentation";
import { holdsRecords, isKnownType } from "../records/catalogue";
import type { PersistObject } from "../records/edits";
import { isCompressed } from "../records/objects";
import { RT } from "../records/types";
import { isPicture } from "./pictures";

/** How many records of one object, and how many pictures, are looked at. */
const SAMPLE = 256;
/** How many bytes of compressed storages are inflated. */
const PACKED_SAMPLE = 1 << 16;

const SIGNATURES: Readonly<Record<string, readonly number[]>> = { PNG: [0x89, 0x50], JPEG: [0xff, 0xd8] };

/** An unknown type and a length that overruns. A record that is merely faulty has only one of the two. */
const isImplausible = (header: Header, end: number): boolean => endOf(header) > end && !isKnownType(header.recType);

/** Searches breadth first, so that a small sample reaches far into the object. */
function implausibleInObject(source: ByteSource, top: Header, limit: number): number | undefined {
  const queue = [{ header: top, end: limit }];
  for (const { header, end } of queue) {
    if (isImplausible(header, end)) return header.offset;
    const opens = header.recVer === CONTAINER_VERSION && (header === top || holdsRecords(header.recType));
    if (!opens || endOf(header) > end) continue;
    for (const child of headersIn(source, bodyOf(header), endOf(header))) {
      if (queue.length >= SAMPLE) break;
      queue.push({ header: child, end: endOf(header) });
    }
  }
  return undefined;
}

/** In a presentation of small objects, only its storages may be long enough to show that RC4 was re-keyed. */
function implausibleStorage(
  source: ByteSource,
  objects: readonly PersistObject[],
): Omit<Garbled, "stream"> | undefined {
  let room = PACKED_SAMPLE;
  for (const { id, offset } of objects) {
    const header = headerAt(source, offset);
    if (header?.recType !== RT.ExternalOleObjectStg || !isCompressed(header) || header.recLen > room) continue;
    room -= header.recLen;
    const data = sliceSource(source, bodyOf(header) + 4, Math.max(0, header.recLen - 4));
    const { damageAt, length } = scanInflated(data, inflateLimit(data.length), "zlib");
    if (damageAt !== undefined && length < u32At(source.read(bodyOf(header), 4), 0))
      return { offset, what: `persist object ${id}` };
  }
  return undefined;
}

/** As with a header, two faults are needed: unusual values in two fields that are nearly always the same. */
function isImplausibleBody(source: ByteSource, header: Header): boolean {
  const format = BLIP_FORMATS[header.recType];
  const skipped = UID_SIZE * uidCount(header);
  if (!format || header.recLen < skipped + METAFILE_HEADER_SIZE) return false;
  const data = source.read(bodyOf(header) + skipped, METAFILE_HEADER_SIZE);
  const isUsual = (byte: number | undefined): boolean => byte === undefined || byte === 0 || byte >= 0xfe;
  if (format.metafile) return !isUsual(data.at(-2)) && !isUsual(data.at(-1));
  const signature = SIGNATURES[format.name];
  return signature !== undefined && !isUsual(data[0]) && !startsWith(data.subarray(1), signature);
}

function implausiblePicture(source: ByteSource): Omit<Garbled, "stream"> | undefined {
  let count = 0;
  for (const header of headersIn(source, 0, source.length)) {
    if (++count > SAMPLE) break;
    const found = { offset: header.offset, what: `picture ${count}` };
    if (!isPicture(header)) return count === 1 || isImplausible(header, source.length) ? found : undefined;
    if (isImplausibleBody(source, header)) return found;
  }
  return undefined;
}

export function firstImplausible(streams: PresentationStreams, plain: PlainOf): Garbled | undefined {
  const { main, pictures } = streams;
  const edits = streams.edits();
  const source = plain(main);
  for (const object of edits.encryptedObjects) {
    const header = headerAt(source, object.offset);
    const offset = header && implausibleInObject(source, header, edits.nextAfter(object.offset));
    if (offset !== undefined) return { stream: main, offset, what: `persist object ${object.id}` };
  }
  const live = edits.encryptedObjects.filter((object) => edits.isLive(object));
  const packed = implausibleStorage(source, live);
  if (packed) return { stream: main, ...packed };
  const found = pictures && implausiblePicture(plain(pictures));
  return found && { stream: pictures, ...found };
}
