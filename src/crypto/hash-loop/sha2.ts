// The compression function of SHA-256, SHA-384 and SHA-512 (FIPS 180-4), as WebAssembly.
import { CONSTANTS, PASS, STATE, w, type Compression } from "./compression";
import { I32, I64, Op, block, each, get, loop, set, type Code, type Word } from "./wasm";

/** 4.2.3. Those of SHA-256 are the high halves, here and in the initial words. */
const ROUND_CONSTANTS = `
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

/** 5.3.4 and 5.3.5. */
const INITIAL_384 = `
  cbbb9d5dc1059ed8 629a292a367cd507 9159015a3070dd17 152fecd8f70e5939
  67332667ffc00b31 8eb44a8768581511 db0c2e0d64f98fa7 47b5481dbefa4fa4`;
const INITIAL_512 = `
  6a09e667f3bcc908 bb67ae8584caa73b 3c6ef372fe94f82b a54ff53a5f1d36f1
  510e527fade682d1 9b05688c2b3e6c1f 1f83d9abfb41bd6b 5be0cd19137e2179`;

type Counts = readonly [number, number, number];

interface Family {
  readonly word: Word;
  /** Of 16 rounds each. */
  readonly passes: number;
  /** Three rotations for each capital sigma, two and a shift for each small one. */
  readonly sigmas: Readonly<Record<"big0" | "big1" | "small0" | "small1", Counts>>;
}

const NARROW: Family = {
  word: I32,
  passes: 4,
  sigmas: { big0: [2, 13, 22], big1: [6, 11, 25], small0: [7, 18, 3], small1: [17, 19, 10] },
};
const WIDE: Family = {
  word: I64,
  passes: 5,
  sigmas: { big0: [28, 34, 39], big1: [14, 18, 41], small0: [1, 8, 7], small1: [19, 61, 6] },
};

function sha2({ word, passes, sigmas }: Family, initial: string): Compression {
  const { add, and, or, xor, rotateRight, shiftRight } = word;

  function sigma(local: number, [first, second, third]: Counts, last: number): Code {
    const term = (count: number, op: number): Code => [get(local), word.constant(count), op];
    return [term(first, rotateRight), term(second, rotateRight), xor, term(third, last), xor];
  }

  /** The locals for a to h rotate with the round, so no value is copied. */
  function round(index: number): Code {
    const v = (letter: number): number => STATE + ((letter - index) & 7);
    const [a, b, c, d, e, f, g, h] = [v(0), v(1), v(2), v(3), v(4), v(5), v(6), v(7)];
    const choice = [get(f), get(g), xor, get(e), and, get(g), xor];
    const majority = [get(a), get(b), or, get(c), and, get(a), get(b), and, or];
    const input = [word.load(get(PASS), CONSTANTS + word.size * (8 + index)), add, get(w(index)), add];
    return [
      set(h, [get(h), input, choice, add, sigma(e, sigmas.big1, rotateRight), add]),
      set(d, [get(d), get(h), add]),
      set(h, [get(h), majority, add, sigma(a, sigmas.big0, rotateRight), add]),
    ];
  }

  function schedule(index: number): Code {
    const small0 = sigma(w(index + 1), sigmas.small0, shiftRight);
    const small1 = sigma(w(index + 14), sigmas.small1, shiftRight);
    return set(w(index), [get(w(index)), small0, add, get(w(index + 9)), add, small1, add]);
  }

  const passSize = 16 * word.size;
  const allPasses = loop([
    each(16, round),
    [get(PASS), I32.constant((passes - 1) * passSize), Op.equal, Op.branchIf, 1],
    each(16, schedule),
    [set(PASS, [get(PASS), I32.constant(passSize), I32.add]), Op.branch, 0],
  ]);
  return {
    word,
    stateWords: 8,
    constants: initial + ROUND_CONSTANTS,
    code: [set(PASS, I32.constant(0)), block(allPasses)],
  };
}

export const sha256 = (): Compression => sha2(NARROW, INITIAL_512);
export const sha384 = (): Compression => sha2(WIDE, INITIAL_384);
export const sha512 = (): Compression => sha2(WIDE, INITIAL_512);
