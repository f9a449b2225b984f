import { viewOf } from "../../core/bytes";
import { BlockHash } from "./block-hash";

const nibbles = (text: string): Uint8Array => Uint8Array.from(text.replaceAll(" ", ""), (digit) => parseInt(digit, 16));

/** For each of the 64 steps of a line, the message word that it takes and how far it rotates; a constant per round. */
const LEFT = {
  words: nibbles("0123456789abcdef 74d1a6f3c0952eb8 3ae49f812706db5c 19ba08c4d37fe562"),
  shifts: nibbles("befc5879bdef6798 768db97f7cf9b7dc bd67e9dfe8d65c75 bcefef989e56865c"),
  constants: Int32Array.of(0, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc),
};
const RIGHT = {
  words: nibbles("5e7092b4d6f81a3c 6b370d5aef8c4912 f5137e69b8c2a04d 86413bf05c2d97ae"),
  shifts: nibbles("899bdff5778beec6 9df7c89b77c76fdb 97fb866ecd5edd75 f58bee6e69c9c5f8"),
  constants: Int32Array.of(0x50a28be6, 0x5c4dd124, 0x6d703ef3, 0),
};

type Words = [number, number, number, number];

function mix(kind: number, x: number, y: number, z: number): number {
  if (kind === 0) return x ^ y ^ z;
  if (kind === 1) return (x & y) | (~x & z);
  return kind === 2 ? (x | ~y) ^ z : (x & z) | (y & ~z);
}

function runLine(line: typeof LEFT, [a, b, c, d]: Words, message: DataView): Words {
  const { words, shifts, constants } = line;
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const word = message.getInt32(4 * (words[step] as number), true);
    const sum = (a + mix(line === LEFT ? round : 3 - round, b, c, d) + word + (constants[round] as number)) | 0;
    const shift = shifts[step] as number;
    a = d;
    d = c;
    c = b;
    b = (sum << shift) | (sum >>> (32 - shift));
  }
  return [a, b, c, d];
}

/** ISO/IEC 10118-3, dedicated hash-function 2. */
export class Ripemd128 extends BlockHash {
  private state: Words = [0, 0, 0, 0];
  private readonly message = viewOf(this.block);

  constructor() {
    super(64);
  }

  override init(): void {
    super.init();
    this.state = [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476];
  }

  protected compress(): void {
    const h = this.state;
    const l = runLine(LEFT, h, this.message);
    const r = runLine(RIGHT, h, this.message);
    this.state = [
      (h[1] + l[2] + r[3]) | 0,
      (h[2] + l[3] + r[0]) | 0,
      (h[3] + l[0] + r[1]) | 0,
      (h[0] + l[1] + r[2]) | 0,
    ];
  }

  digest(): Uint8Array {
    const { block, message, filled, length } = this;
    block.fill(0, filled)[filled] = 0x80;
    if (filled >= 56) {
      this.compress();
      block.fill(0);
    }
    message.setUint32(56, length << 3, true);
    message.setUint32(60, length / 2 ** 29, true);
    this.compress();
    const digest = new Uint8Array(16);
    for (let i = 0; i < 16; i++) digest[i] = (this.state[i >> 2] as number) >>> (8 * (i & 3));
    return digest;
  }
}
