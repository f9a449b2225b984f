import { clip, sliceSource } from "../../../core/bytes";
import { listOutline, readValue, units, wholeStream, type Cursor, type Item } from "../../../core/decode";
import { SIZE_LENGTH } from "../../../crypto/schemes/package/package-source";
import type { Content, Stream } from "../../contracts";
import { textPreview } from "../../plain";
import { zipContent } from "../../zip";
import { encryptionInfo } from "./info/encryption-info";
import { packageLength } from "./size";

export const section = (number: string): string => `[MS-OFFCRYPTO] ${number}`;

/** A stream that is one structure. */
export function structureContent(
  stream: Stream,
  kind: string,
  name: string,
  spec: string,
  decode: Item["decode"],
): Content {
  return { kind, outline: () => wholeStream(stream.source, name, section(spec), decode) };
}

/** Runs a decoder on the stored bytes of a whole stream. */
export function readStored<T>(stream: Stream | undefined, decode: (r: Cursor) => T): T | undefined {
  return stream && readValue(stream.stored, [[0, stream.size]], decode);
}

export function infoContent(stream: Stream): Content {
  const xml = sliceSource(stream.source, 8);
  const preview = xml.read(0, 1)[0] === 0x3c ? textPreview(xml, "xml") : undefined;
  return { ...structureContent(stream, "encryption parameters", "EncryptionInfo", "2.3.4", encryptionInfo), preview };
}

const streamSize = (r: Cursor): number =>
  r.u64("StreamSize", "The length of the package before it was encrypted", units("byte"));

export function packageContent(stream: Stream): Content {
  const { source } = stream;
  if (stream.locked) {
    return structureContent(stream, "encrypted package", "EncryptedPackage", "2.3.4.4", (r) => {
      streamSize(r);
      r.encrypted(r.remaining, "EncryptedData");
    });
  }
  const spec = section("2.3.4.4");
  const length = packageLength(source);
  const zip = zipContent(stream, [SIZE_LENGTH, length]);
  const size: Item = { name: "EncryptedPackage", spec, ranges: [[0, SIZE_LENGTH]], decode: streamSize, layout: true };
  const padding = clip([[SIZE_LENGTH + length, source.length]], 0, source.length).map((range): Item => ({
    name: "Padding",
    spec,
    ranges: [range],
    decode: (r) => r.blob("padding", r.remaining, "Fills the last cipher block; any bytes will do"),
    layout: true,
  }));
  return {
    ...zip,
    kind: "decrypted package",
    standsAlone: false,
    payload: sliceSource(source, SIZE_LENGTH, length),
    outline: () => listOutline([size, zip.item(), ...padding]),
  };
}
