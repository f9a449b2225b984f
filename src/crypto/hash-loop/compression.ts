// What a hash's compression function shares with the WebAssembly loop around it.
import type { Code, Word } from "./wasm";

/** The loop's parameters, which are the first locals. */
export const PARAMETERS = 9;
/** Locals: a spare 32-bit integer, then eight words of state and the 16 of the message. */
export const [PASS, STATE, MESSAGE] = [PARAMETERS, PARAMETERS + 1, PARAMETERS + 9];
/** Where `constants` are in memory. */
export const CONSTANTS = 256;

/** The local for a word of the message schedule. */
export const w = (index: number): number => MESSAGE + (index & 15);

export interface Compression {
  readonly word: Word;
  readonly stateWords: number;
  /** In hex: the initial state, then the round constants. Digits past the size of a word are left out. */
  readonly constants: string;
  /** Mixes the message into the state, short of adding the initial state. */
  readonly code: Code;
}
