// The loop inside WebAssembly. A hash library is entered three times a round and allocates, which costs more than the
// hash does. A digest, a counter and their padding are one block. It is kept back to front at the start of memory, so
// that little-endian loads give its big-endian words wherever the digest lies, and one program serves every counter.
import { viewOf } from "../../core/bytes";
import { once } from "../../core/util";
import { HASHES, type HashName, type Rounds } from "../algorithms/hashes";
import { counterValue, type Counter } from "../counter";
import { CONSTANTS, PARAMETERS, STATE, w, type Compression } from "./compression";
import { byteOrderOf } from "./counter-order";
import { sha1 } from "./sha1";
import { sha256, sha384, sha512 } from "./sha2";
import { I32, Op, each, get, instantiate, loop, set, storeByte, type Code, type Program } from "./wasm";

/** The parameters. From `PLACES` come the addresses of the number's four bytes, lowest first. */
const [COUNT, NUMBER, STEP, MASK, DIGEST, PLACES] = [0, 1, 2, 3, 4, 5];
/** The address for bytes that the counter leaves out. */
const NOWHERE = 128;

function loopAround({ word, stateWords, code }: Compression, digestWords: number): Code {
  const zero = I32.constant(0);
  const initial = (index: number): Code => word.load(zero, CONSTANTS + word.size * index);
  const byte = (index: number): Code => [get(NUMBER), get(MASK), I32.and, I32.constant(8 * index), I32.shiftRight];
  const result = (index: number): Code => [get(STATE + index), initial(index), word.add];
  return loop([
    each(4, (index) => storeByte(get(PLACES + index), byte(index))),
    each(16, (index) => set(w(index), word.load(zero, word.size * (15 - index)))),
    each(stateWords, (index) => set(STATE + index, initial(index))),
    code,
    each(digestWords, (index) => word.store(get(DIGEST), word.size * (digestWords - 1 - index), result(index))),
    set(NUMBER, [get(NUMBER), get(STEP), I32.add]),
    set(COUNT, [get(COUNT), I32.constant(1), I32.subtract]),
    [get(COUNT), Op.branchIf, 0],
  ]);
}

async function compile(name: HashName, compression: Compression): Promise<Program> {
  const { word, constants } = compression;
  const locals = [
    [1, I32.type],
    [8 + 16, word.type],
  ];
  const program = await instantiate(PARAMETERS, locals, loopAround(compression, HASHES[name].size / word.size));
  const view = viewOf(program.memory);
  // The zeros above a 32-bit constant are overwritten by the next one.
  for (const [index, digits] of constants.trim().split(/\s+/).entries())
    view.setBigUint64(CONSTANTS + word.size * index, BigInt(`0x${digits.slice(0, 2 * word.size)}`), true);
  return program;
}

const PROGRAMS: Partial<Record<HashName, () => Promise<Program>>> = {
  "SHA-1": once(() => compile("SHA-1", sha1())),
  "SHA-256": once(() => compile("SHA-256", sha256())),
  "SHA-384": once(() => compile("SHA-384", sha384())),
  "SHA-512": once(() => compile("SHA-512", sha512())),
};

/** For values of the digest's size. Undefined if there is no program for the hash, or the counter is text. */
export async function wasmRounds(name: HashName, counter: Counter): Promise<Rounds | undefined> {
  const program = counter.width === "text" ? undefined : await PROGRAMS[name]?.();
  if (!program) return undefined;
  const { size, blockSize } = HASHES[name];
  const order = byteOrderOf(counter);
  const length = size + order.length;
  const [counterAt, valueAt] = counter.swapped ? [size, 0] : [0, order.length];
  const places = [0, 1, 2, 3].map((byte) =>
    order.includes(byte) ? blockSize - 1 - counterAt - order.indexOf(byte) : NOWHERE,
  );
  const digestAt = blockSize - valueAt - size;
  const mask = 2 ** (counter.bits ?? 32) - 1;
  const { run, memory } = program;
  return (value, from, to) => {
    memory.set(Uint8Array.from(value).reverse(), digestAt);
    memory[blockSize - 1 - length] = 0x80;
    viewOf(memory).setUint16(0, 8 * length, true);
    if (to > from) run(to - from, counterValue(counter, from), counter.step ?? 1, mask, digestAt, ...places);
    const result = memory.slice(digestAt, digestAt + size).reverse();
    // The program is shared, so it must keep nothing of a password.
    memory.fill(0, 0, CONSTANTS);
    return result;
  };
}
