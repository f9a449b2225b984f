import { grouped } from "../core/text";
import type { Job } from "../core/util";
import { loadHash, type Hash, type HashName, type Rounds } from "./algorithms/hashes";
import { Recorder } from "./recorder";
import type { Variation } from "./schemes/variation";

/** The maximum of [MS-OFFCRYPTO] 2.3.4.10. Office writes 100,000; a count far above this would take hours. */
export const MAX_SPINS = 10_000_000;
const ROUNDS_SHOWN = 2;
const ROUNDS_PER_TURN = 4096;

const WIDTHS: Partial<Record<NonNullable<Variation["iterator"]>, number>> = { omitted: 0, "16-bit": 2, "64-bit": 8 };

async function roundsOf(name: HashName, { iterator, firstIterator = 0 }: Variation): Promise<Rounds> {
  // Fast path for SHA-512, which Office has written since 2013.
  if (name === "SHA-512" && (iterator === undefined || iterator === "last")) {
    const rounds = await (await import("./hash-loop/rounds")).roundsOf(name, { swapped: iterator === "last" });
    return (value, from, to) => rounds(value, from + firstIterator, to + firstIterator);
  }
  const hash = await loadHash(name);
  const width = (iterator && WIDTHS[iterator]) ?? 4;
  // The iterator is always written as 4 bytes, before the hash, which overwrites the excess of a narrower one.
  const buffer = new Uint8Array(hash.size + 8);
  const view = new DataView(buffer.buffer);
  const message = buffer.subarray(0, hash.size + width);
  const [iteratorAt, hashAt] = iterator === "last" ? [hash.size, 0] : [0, width];
  return (value, from, to) => {
    for (let round = from; round < to; round++) {
      view.setUint32(iteratorAt, iterator === "constant" ? 0 : round + firstIterator, iterator !== "big-endian");
      buffer.set(value, hashAt);
      value = hash.digest(message);
    }
    return value;
  };
}

/**
 * Hn = H(iterator + Hn-1), from the step "h0" to the step "hn" (2.3.4.7, 2.3.4.11). ISO write protection (2.4.2.4) is
 * the variation `{ iterator: "last" }`.
 */
export async function iterateHash(
  hash: Hash,
  h0: Uint8Array,
  spinCount: number,
  job: Job,
  variation: Variation = {},
  trace: Recorder = new Recorder(),
): Promise<Uint8Array> {
  const count = Math.max(0, variation.rounds?.(spinCount) ?? spinCount);
  const run = await roundsOf(hash.name, variation);
  let value = h0;
  for (let done = 0; done < count;) {
    const isShown = done < ROUNDS_SHOWN || done >= count - 2;
    const next = isShown ? done + 1 : Math.min(done + ROUNDS_PER_TURN, count - 2);
    value = run(value, done, next);
    if (isShown) {
      const parts = [`iterator ${grouped(done + (variation.firstIterator ?? 0))}`, `H${done}`];
      const formula = `${hash.name}(${(variation.iterator === "last" ? parts.reverse() : parts).join(" + ")})`;
      const [id, name] = next === count ? ["hn", `H${next}, the last round`] : [`h${next}`, `H${next}`];
      trace.derived(id, name, value, formula, ...(trace.has(`h${done}`) ? [`h${done}`] : []));
    }
    done = next;
    if (job.due) await job.pause("Deriving the key", done / count);
  }
  return count > 0 ? value : trace.derived("hn", "Hn, after no rounds", value, "H0", "h0");
}
