// Just enough of the WebAssembly binary format to put one function together.

/** Bytes of code. Nested arrays are flattened. */
export type Code = number | readonly Code[];

/** `equal` is on 32-bit integers. */
export const Op = { branch: 0x0c, branchIf: 0x0d, equal: 0x46 } as const;

const [NO_RESULT, END] = [0x40, 0x0b];

/** LEB128 of a number that is not negative, in a form that reads the same signed and unsigned. */
const leb = (value: number): Code => (value < 0x40 ? value : [(value & 0x7f) | 0x80, leb(value >>> 7)]);

/** An integer type and its instructions. */
export interface Word extends Readonly<Record<Arithmetic, number>> {
  readonly type: number;
  /** In bytes. */
  readonly size: number;
  constant(value: number): Code;
  load(address: Code, offset: number): Code;
  store(address: Code, offset: number, value: Code): Code;
}

type Arithmetic = "add" | "subtract" | "and" | "or" | "xor" | "shiftRight" | "rotateLeft" | "rotateRight";

/** Each opcode for 64 bits is at a fixed distance from that for 32. */
function wordOf(size: 4 | 8): Word {
  const [near, far] = size === 8 ? [1, 0x12] : [0, 0];
  return {
    type: 0x7f - near,
    size,
    constant: (value) => [0x41 + near, leb(value)],
    load: (address, offset) => [address, 0x28 + near, 0, leb(offset)],
    store: (address, offset, value) => [address, value, 0x36 + near, 0, leb(offset)],
    add: 0x6a + far,
    subtract: 0x6b + far,
    and: 0x71 + far,
    or: 0x72 + far,
    xor: 0x73 + far,
    shiftRight: 0x76 + far,
    rotateLeft: 0x77 + far,
    rotateRight: 0x78 + far,
  };
}

export const [I32, I64] = [wordOf(4), wordOf(8)];

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const storeByte = (address: Code, value: Code): Code => [address, value, 0x3a, 0, 0];
export const block = (body: Code): Code => [0x02, NO_RESULT, body, END];
export const loop = (body: Code): Code => [0x03, NO_RESULT, body, END];
export const each = (count: number, make: (index: number) => Code): Code =>
  Array.from({ length: count }, (_, index) => make(index));

const flat = (code: Code): number[] => ([code] as unknown[]).flat(Infinity) as number[];

function sized(code: Code): Code {
  const bytes = flat(code);
  return [leb(bytes.length), bytes];
}

export interface Program {
  run(...parameters: number[]): void;
  /** One page. */
  readonly memory: Uint8Array;
}

/** A module of one function with i32 parameters and no result. `locals` has a [count, type] pair for each group. */
export async function instantiate(parameters: number, locals: readonly Code[], body: Code): Promise<Program> {
  const [f, m] = [0x66, 0x6d];
  const module = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    // The sections for types, functions, memories, exports ("f" and "m") and code.
    [1, sized([1, 0x60, parameters, Array<number>(parameters).fill(I32.type), 0])],
    [3, sized([1, 0])],
    [5, sized([1, 0, 1])],
    [7, sized([2, [1, f, 0, 0], [1, m, 2, 0]])],
    [10, sized([1, sized([locals.length, locals, body, END])])],
  ];
  const { exports } = (await WebAssembly.instantiate(Uint8Array.from(flat(module)))).instance;
  return { run: exports.f as Program["run"], memory: new Uint8Array((exports.m as WebAssembly.Memory).buffer) };
}
