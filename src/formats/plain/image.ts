import { concat, readAll, startsWith, u16At, u32At, viewOf, type ByteSource } from "../../core/bytes";
import { decodeLatin1 } from "../../core/text";
import type { Content, Preview } from "../contracts";

/** Longer text is cut, and a larger picture is not shown. The hex view and export still work. */
export const MAX_PREVIEW_SIZE = 64 << 20;

const METAFILE_STARTS = ["\x01\0\x09\0\0\x03", "\x01\0\x09\0\0\x01"];
/** The offset of a PICT's version: after 512 unused bytes, the size and the frame. */
const PICT_VERSION = 522;
const BITMAP_HEADER_SIZES = [12, 40, 52, 56, 108, 124];

/** The name of an image format, with the type of those that a browser can show. */
function imageKind(head: Uint8Array): readonly [name: string, subtype?: string] | undefined {
  const start = decodeLatin1(head.subarray(0, 16));
  if (start.startsWith("\x89PNG\r\n")) return ["PNG", "png"];
  if (start.startsWith("\xff\xd8\xff")) return ["JPEG", "jpeg"];
  if (/^GIF8[79]a/.test(start)) return ["GIF", "gif"];
  if (/^RIFF....WEBP/s.test(start)) return ["WebP", "webp"];
  if (start.startsWith("BM") && BITMAP_HEADER_SIZES.includes(u32At(head, 14))) return ["BMP", "bmp"];
  if (start.startsWith("II*\0") || start.startsWith("MM\0*")) return ["TIFF"];
  if (u32At(head, 0) === 1 && u32At(head, 40) === 0x464d4520) return ["EMF"];
  if (u32At(head, 0) === 0x9ac6cdd7 || METAFILE_STARTS.some((known) => start.startsWith(known))) return ["WMF"];
  if (startsWith(head.subarray(PICT_VERSION), [0x00, 0x11, 0x02, 0xff])) return ["PICT"];
  return undefined;
}

export function imageContent(source: ByteSource): Content | undefined {
  const [name, subtype] = imageKind(source.read(0, PICT_VERSION + 4)) ?? [];
  if (!name) return undefined;
  const kind = `${name} image`;
  if (!subtype || source.length > MAX_PREVIEW_SIZE) return { kind };
  const extension = subtype === "jpeg" ? "jpg" : subtype;
  return { kind, preview: { kind: "image", mime: `image/${subtype}`, extension, bytes: () => readAll(source) } };
}

/** A device-independent bitmap is a BMP file without its first 14 bytes. */
export function bitmapPreview(dib: ByteSource): Preview | undefined {
  const head = dib.read(0, 40);
  const headerSize = u32At(head, 0);
  if (!BITMAP_HEADER_SIZES.includes(headerSize) || dib.length > MAX_PREVIEW_SIZE) return undefined;
  const isCore = headerSize === 12;
  const depth = u16At(head, isCore ? 10 : 14);
  const colours = (isCore ? 0 : u32At(head, 32)) || (depth <= 8 ? 1 << depth : 0);
  const masks = headerSize === 40 && u32At(head, 16) === 3 ? 12 : 0;
  const fileHeader = new Uint8Array(14);
  fileHeader.set([0x42, 0x4d]);
  viewOf(fileHeader).setUint32(2, 14 + dib.length, true);
  viewOf(fileHeader).setUint32(10, 14 + headerSize + masks + colours * (isCore ? 3 : 4), true);
  return { kind: "image", mime: "image/bmp", extension: "bmp", bytes: () => concat([fileHeader, readAll(dib)]) };
}
