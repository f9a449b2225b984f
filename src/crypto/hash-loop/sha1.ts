// The compression function of SHA-1 (FIPS 180-4, 6.1.2), as WebAssembly.
import { CONSTANTS, STATE, w, type Compression } from "./compression";
import { I32, each, get, set, type Code } from "./wasm";

const { add, and, or, xor, constant } = I32;
const rotated = (value: Code, count: number): Code => [value, constant(count), I32.rotateLeft];

const schedule = (index: number): Code =>
  set(w(index), rotated([get(w(index - 3)), get(w(index - 8)), xor, get(w(index - 14)), xor, get(w(index)), xor], 1));

/** The locals for a to e rotate with the round, so no value is copied. */
function round(index: number): Code {
  const v = (letter: number): number => STATE + ((80 + letter - index) % 5);
  const [a, b, c, d, e] = [v(0), v(1), v(2), v(3), v(4)];
  const quarter = Math.floor(index / 20);
  const choice = [get(c), get(d), xor, get(b), and, get(d), xor];
  const parity = [get(b), get(c), xor, get(d), xor];
  const majority = [get(b), get(c), or, get(d), and, get(b), get(c), and, or];
  const mixed = quarter === 0 ? choice : quarter === 2 ? majority : parity;
  const input = [I32.load(constant(0), CONSTANTS + 4 * (5 + quarter)), add, get(w(index)), add];
  return [
    index < 16 ? [] : schedule(index),
    set(e, [get(e), input, mixed, add, rotated(get(a), 5), add]),
    set(b, rotated(get(b), 30)),
  ];
}

export const sha1 = (): Compression => ({
  word: I32,
  stateWords: 5,
  constants: "67452301 efcdab89 98badcfe 10325476 c3d2e1f0 5a827999 6ed9eba1 8f1bbcdc ca62c1d6",
  code: each(80, round),
});
