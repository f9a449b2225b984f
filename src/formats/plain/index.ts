import { isZero, type ByteSource } from "../../core/bytes";
import { decodeLatin1 } from "../../core/text";
import type { Content, Format } from "../contracts";
import { imageContent } from "./image";
import { asText, textPreview } from "./text";
import { xmlContent } from "./xml";

export { MAX_PREVIEW_SIZE, bitmapPreview, imageContent } from "./image";
export { textPreview } from "./text";
export { xmlContent } from "./xml";

const SAMPLE_SIZE = 4096;
const MIN_RANDOM_SIZE = 256;

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ["%PDF-", "PDF document"],
  ["\x1f\x8b\x08", "compressed (gzip)"],
  ["MSCF\0\0\0\0", "compressed (cabinet)"],
  ["Rar!\x1a\x07", "compressed (RAR)"],
  ["7z\xbc\xaf\x27\x1c", "compressed (7-Zip)"],
  ["\xfd7zXZ\0", "compressed (XZ)"],
  ["\x28\xb5\x2f\xfd", "compressed (Zstandard)"],
  ["MZ\x90\0", "Windows program"],
  ["\x7fELF", "ELF program"],
  ["\x78\x9f\x3e\x22", "TNEF message"],
  ["\xffWPC", "WordPerfect data"],
  ["RIFF", "RIFF media"],
  ["ID3", "MP3 audio"],
];

const ZLIB_HEADERS = ["\x78\x01", "\x78\x5e", "\x78\x9c", "\x78\xda"];

/** Whether the bytes are spread as evenly as ciphertext's: chi-squared, which is about 255 for random bytes. */
function looksRandom(sample: Uint8Array): boolean {
  if (sample.length < MIN_RANDOM_SIZE) return false;
  const counts = new Uint32Array(256);
  for (const byte of sample) counts[byte] = (counts[byte] as number) + 1;
  const expected = sample.length / 256;
  return counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0) < 400;
}

function textContent(source: ByteSource, text: string): Content {
  const start = text.trimStart();
  if (/^<(!doctype html|html)[\s>]/i.test(start)) return { kind: "HTML", preview: textPreview(source, "html") };
  if (/^<(\?xml|!--|[\w:.-]+[\s/>])/.test(start)) return xmlContent(source);
  return { kind: start.startsWith("{\\rtf") ? "RTF text" : "text", preview: textPreview(source, "plaintext") };
}

/** Guesses the type of content from its first bytes. */
export function hint(source: ByteSource): Content | undefined {
  if (source.length === 0) return { kind: "empty" };
  const image = imageContent(source);
  if (image) return image;
  const sample = source.read(0, SAMPLE_SIZE);
  const start = decodeLatin1(sample.subarray(0, 8));
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return { kind: known[1] };
  const text = asText(sample);
  if (text) return textContent(source, text);
  if (ZLIB_HEADERS.includes(start.slice(0, 2))) return { kind: "probably compressed (zlib)" };
  if (sample.length > 0 && isZero(sample)) return { kind: source.length > SAMPLE_SIZE ? "starts with zeros" : "zeros" };
  return looksRandom(sample) ? { kind: "random-looking" } : undefined;
}

export const plain: Format = { name: "plain", stream: ({ source, parent }) => parent && hint(source) };
