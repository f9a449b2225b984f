import type { Range } from "../../src/core/bytes";
import type { Random } from "./random";
import type { Site } from "./samples";

const EDGES = [
  0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff,
];

function corrupt(bytes: Uint8Array, [start, size]: Range, random: Random) {
  const at = size > 4 ? start + random.below(size) : start;
  const width = Math.min(size, 4, bytes.length - at);
  const number = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const put = (value: number) => number.writeUIntLE((value >>> 0) % 256 ** width, at, width);
  const way = random.below(10);
  if (way < 3) put(random.pick(EDGES));
  else if (way < 5) put(number.readUIntLE(at, width) + random.below(17) - 8);
  else if (way < 7) bytes[at + random.below(width)]! ^= 1 << random.below(8);
  else if (way < 8) put(random.below(random.pick([16, 4096, 2 ** 32])));
  else if (way < 9) bytes.fill(random.pick([0, 0xff]), at, at + 1 + random.below(48));
  else {
    const from = random.below(bytes.length);
    bytes.copyWithin(at, from, from + 1 + random.below(64));
  }
}

/** A sample with a few fields of one kind of structure corrupted, and now and then cut short. */
export function mutate({ sample, fields }: Site, random: Random) {
  const bytes = sample.bytes.slice();
  const offsets = Array.from({ length: 1 + random.below(3) }, () => {
    const at = 3 * random.below(fields.length / 3);
    corrupt(bytes, [fields[at + 1]!, fields[at + 2]!], random);
    return fields[at]!;
  });
  return { bytes: random.below(100) === 0 ? bytes.subarray(0, random.below(bytes.length)) : bytes, offsets };
}
