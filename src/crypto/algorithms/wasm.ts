// Just enough of the WebAssembly binary format to put one function together.

/** Bytes of code. Nested arrays are flattened. */
export type Code = number | readonly Code[];

export const [I32, I64] = [0x7f, 0x7e];

/** On 64-bit integers, unless the name says 32. */
export const Op = {
  branch: 0x0c,
  branchIf: 0x0d,
  equal32: 0x46,
  notEqual32: 0x47,
  add32: 0x6a,
  add: 0x7c,
  and: 0x83,
  or: 0x84,
  xor: 0x85,
  shiftLeft: 0x86,
  shiftRight: 0x88,
  rotateRight: 0x8a,
  widen: 0xad,
} as const;

const [NO_RESULT, END] = [0x40, 0x0b];

/** LEB128 of a number that is not negative, in a form that reads the same signed and unsigned. */
const leb = (value: number): Code => (value < 0x40 ? value : [(value & 0x7f) | 0x80, leb(value >>> 7)]);

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const int32 = (value: number): Code => [0x41, leb(value)];
export const int64 = (value: number): Code => [0x42, leb(value)];
export const load64 = (address: Code, offset: number): Code => [address, 0x29, 3, leb(offset)];
export const store64 = (address: Code, offset: number, value: Code): Code => [address, value, 0x37, 3, leb(offset)];
export const block = (body: Code): Code => [0x02, NO_RESULT, body, END];
export const loop = (body: Code): Code => [0x03, NO_RESULT, body, END];

const flat = (code: Code): number[] => ([code] as unknown[]).flat(Infinity) as number[];

function sized(code: Code): Code {
  const bytes = flat(code);
  return [leb(bytes.length), bytes];
}

interface Program {
  run(...parameters: number[]): void;
  /** One page. */
  readonly memory: DataView;
}

/** A module of one function with i32 parameters and no result. `locals` has a [count, type] pair for each group. */
export async function instantiate(parameters: number, locals: readonly Code[], body: Code): Promise<Program> {
  const [f, m] = [0x66, 0x6d];
  const module = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    // The sections for types, functions, memories, exports ("f" and "m") and code.
    [1, sized([1, 0x60, parameters, Array<number>(parameters).fill(I32), 0])],
    [3, sized([1, 0])],
    [5, sized([1, 0, 1])],
    [7, sized([2, [1, f, 0, 0], [1, m, 2, 0]])],
    [10, sized([1, sized([locals.length, locals, body, END])])],
  ];
  const { exports } = (await WebAssembly.instantiate(Uint8Array.from(flat(module)))).instance;
  return { run: exports.f as Program["run"], memory: new DataView((exports.m as WebAssembly.Memory).buffer) };
}
