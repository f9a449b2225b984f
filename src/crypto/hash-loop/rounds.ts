import { HASHES, type HashName, type Rounds } from "../algorithms/hashes";
import type { Counter } from "../counter";
import { libraryRounds } from "./library-rounds";
import { wasmRounds } from "./wasm-rounds";

/** The fastest way to run a loop whose first value has `startLength` bytes. */
export async function roundsOf(
  name: HashName,
  counter: Counter,
  startLength: number = HASHES[name].size,
): Promise<Rounds> {
  const { size } = HASHES[name];
  const fast = counter.withHexText ? undefined : await wasmRounds(name, counter);
  if (fast && startLength === size) return fast;
  const general = await libraryRounds(name, counter);
  if (!fast) return general;
  return (value, from, to) =>
    value.length === size ? fast(value, from, to) : fast(general(value, from, from + 1), from + 1, to);
}
