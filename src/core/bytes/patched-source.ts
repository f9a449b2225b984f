import { inPlace, memorySource, readCopy, type ByteSource } from "./source";

type Patch = readonly [offset: number, bytes: Uint8Array | ByteSource];

/** A source with some of its bytes replaced. */
export function patchedSource(source: ByteSource, patches: readonly Patch[]): ByteSource {
  const parts = patches.map(([at, bytes]) => ({ at, part: bytes instanceof Uint8Array ? memorySource(bytes) : bytes }));
  return {
    length: source.length,
    origin: inPlace(source),
    read(offset, length) {
      const end = Math.min(offset + length, source.length);
      const touching = parts.filter(({ at, part }) => at < end && offset < at + part.length);
      const last = touching.at(-1);
      if (!last) return source.read(offset, length);
      if (last.at <= offset && end <= last.at + last.part.length) return last.part.read(offset - last.at, end - offset);
      const result = readCopy(source, offset, length);
      for (const { at, part } of touching) {
        const start = Math.max(at, offset);
        result.set(part.read(start - at, offset + result.length - start), start - offset);
      }
      return result;
    },
  };
}
