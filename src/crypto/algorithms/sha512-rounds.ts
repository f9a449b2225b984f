import { viewOf } from "../../core/bytes";
import type { Rounds } from "./hashes";
import { I32, I64, Op, block, get, instantiate, int32, int64, load64, loop, set, store64, type Code } from "./wasm";

/** FIPS 180-4: the eight initial words (5.3.5), then the eighty round constants (4.2.3). */
const CONSTANTS = `
  6a09e667f3bcc908 bb67ae8584caa73b 3c6ef372fe94f82b a54ff53a5f1d36f1
  510e527fade682d1 9b05688c2b3e6c1f 1f83d9abfb41bd6b 5be0cd19137e2179
  428a2f98d728ae22 7137449123ef65cd b5c0fbcfec4d3b2f e9b5dba58189dbbc
  3956c25bf348b538 59f111f1b605d019 923f82a4af194f9b ab1c5ed5da6d8118
  d807aa98a3030242 12835b0145706fbe 243185be4ee4b28c 550c7dc3d5ffb4e2
  72be5d74f27b896f 80deb1fe3b1696b1 9bdc06a725c71235 c19bf174cf692694
  e49b69c19ef14ad2 efbe4786384f25e3 0fc19dc68b8cd5b5 240ca1cc77ac9c65
  2de92c6f592b0275 4a7484aa6ea6e483 5cb0a9dcbd41fbd4 76f988da831153b5
  983e5152ee66dfab a831c66d2db43210 b00327c898fb213f bf597fc7beef0ee4
  c6e00bf33da88fc2 d5a79147930aa725 06ca6351e003826f 142929670a0e6e70
  27b70a8546d22ffc 2e1b21385c26c926 4d2c6dfc5ac42aed 53380d139d95b3df
  650a73548baf63de 766a0abb3c77b2a8 81c2c92e47edaee6 92722c851482353b
  a2bfe8a14cf10364 a81a664bbc423001 c24b8b70d0f89791 c76c51a30654be30
  d192e819d6ef5218 d69906245565a910 f40e35855771202a 106aa07032bbd1b8
  19a4c116b8d2d0c8 1e376c085141ab53 2748774cdf8eeb99 34b0bcb5e19b48a8
  391c0cb3c5c95a63 4ed8aa4ae3418acb 5b9cca4f7763e373 682e6ff3d6b2b8a3
  748f82ee5defb2fc 78a5636f43172f60 84c87814a1f0ab72 8cc702081a6439ec
  90befffa23631e28 a4506cebde82bde9 bef9a3f7b2c67915 c67178f2e372532b
  ca273eceea26619c d186b8c721c0c207 eada7dd6cde0eb1e f57d4f7fee6ed178
  06f067aa72176fba 0a637dc5a2c898a6 113f9804bef90dae 1b710b35131c471b
  28db77f523047d84 32caab7b40c72493 3c9ebe0a15c9bebc 431d67c49c100d4c
  4cc5d4becb3e42b6 597f299cfc657e2a 5fcb6fab3ad6faec 6c44198c4a475817`;

/** Offsets in memory. */
const [INITIAL, K, HASH] = [0, 64, 704];
/** Locals: the two parameters, the offset of a pass's constants, a to h, and the message schedule. */
const [ITERATOR, END, PASS, STATE, SCHEDULE] = [0, 1, 2, 3, 11];
const LOCALS_32 = [1, I32];
const LOCALS_64 = [8 + 16, I64];

const each = (count: number, make: (index: number) => Code): Code =>
  Array.from({ length: count }, (_, index) => make(index));
const w = (index: number): number => SCHEDULE + (index & 15);
const shifted = (value: Code, count: number, how: number): Code => [value, int64(count), how];

/** The four sigma functions: two rotations, and a third or a shift. */
function sigma(local: number, first: number, second: number, third: number, how: number = Op.rotateRight): Code {
  const term = (count: number, op: number = Op.rotateRight): Code => shifted(get(local), count, op);
  return [term(first), term(second), Op.xor, term(third, how), Op.xor];
}

/** The locals for a to h rotate with the round, so no value is copied. */
function round(index: number): Code {
  const v = (letter: number): number => STATE + ((letter - index) & 7);
  const [a, b, c, d, e, f, g, h] = [v(0), v(1), v(2), v(3), v(4), v(5), v(6), v(7)];
  const choice = [get(f), get(g), Op.xor, get(e), Op.and, get(g), Op.xor];
  const majority = [get(a), get(b), Op.or, get(c), Op.and, get(a), get(b), Op.and, Op.or];
  const input = [load64(get(PASS), K + 8 * index), Op.add, get(w(index)), Op.add];
  return [
    set(h, [get(h), input, choice, Op.add, sigma(e, 14, 18, 41), Op.add]),
    set(d, [get(d), get(h), Op.add]),
    set(h, [get(h), majority, Op.add, sigma(a, 28, 34, 39), Op.add]),
  ];
}

function schedule(index: number): Code {
  const small0 = sigma(w(index + 1), 1, 8, 7, Op.shiftRight);
  const small1 = sigma(w(index + 14), 19, 61, 6, Op.shiftRight);
  return set(w(index), [get(w(index)), small0, Op.add, get(w(index + 9)), Op.add, small1, Op.add]);
}

/** The 68 bytes and their padding are one block. Its words are big-endian, and the iterator is not. */
function message(iteratorLast: boolean): Code {
  const word = (index: number): Code => load64(int32(0), HASH + 8 * index);
  const lowByte = (value: Code): Code => [value, int64(0xff), Op.and];
  const byte = (index: number): Code =>
    shifted(lowByte(shifted([get(ITERATOR), Op.widen], 8 * index, Op.shiftRight)), 56 - 8 * index, Op.shiftLeft);
  const iterator = [byte(0), byte(1), Op.or, byte(2), Op.or, byte(3), Op.or];
  const high = (index: number): Code => (index === 0 ? iterator : shifted(word(index - 1), 32, Op.shiftLeft));
  return [
    each(8, (index) =>
      set(w(index), iteratorLast ? word(index) : [high(index), shifted(word(index), 32, Op.shiftRight), Op.or]),
    ),
    set(w(8), [iteratorLast ? iterator : high(8), shifted(int64(1), 31, Op.shiftLeft), Op.or]),
    each(7, (index) => set(w(9 + index), int64(index === 6 ? 8 * 68 : 0))),
  ];
}

function program(iteratorLast: boolean): Code {
  const initial = (index: number): Code => load64(int32(0), INITIAL + 8 * index);
  const passes = loop([
    each(16, round),
    [get(PASS), int32(4 * 128), Op.equal32, Op.branchIf, 1],
    each(16, schedule),
    [set(PASS, [get(PASS), int32(128), Op.add32]), Op.branch, 0],
  ]);
  return loop([
    message(iteratorLast),
    each(8, (index) => set(STATE + index, initial(index))),
    set(PASS, int32(0)),
    block(passes),
    each(8, (index) => store64(int32(0), HASH + 8 * index, [get(STATE + index), initial(index), Op.add])),
    set(ITERATOR, [get(ITERATOR), int32(1), Op.add32]),
    [get(ITERATOR), get(END), Op.notEqual32, Op.branchIf, 0],
  ]);
}

/**
 * Rounds of Hn = SHA-512(iterator + Hn-1), for iterators `from` up to but not including `to`. The loop is inside
 * WebAssembly: a hash library is entered three times a round and allocates, which costs more than the hash does.
 */
export async function sha512Rounds(iteratorLast: boolean): Promise<Rounds> {
  const { run, memory } = await instantiate(2, [LOCALS_32, LOCALS_64], program(iteratorLast));
  for (const [index, word] of CONSTANTS.trim().split(/\s+/).entries())
    memory.setBigUint64(8 * index, BigInt(`0x${word}`), true);
  return (value, from, to) => {
    const result = Uint8Array.from(value);
    const words = viewOf(result);
    for (let at = 0; at < 64; at += 8) memory.setBigUint64(HASH + at, words.getBigUint64(at), true);
    if (to > from) run(from, to);
    for (let at = 0; at < 64; at += 8) words.setBigUint64(at, memory.getBigUint64(HASH + at, true));
    return result;
  };
}
