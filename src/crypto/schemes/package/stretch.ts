import { concat, hex } from "../../../core/bytes";
import type { Hash } from "../../algorithms/hashes";
import { xorInto } from "../../algorithms/modes";
import type { Recorder } from "../../recorder";
import { term, type Term } from "../terms";
import type { Variation } from "../variation";

const BUFFER_SIZE = 64;

/** X3 of 2.3.4.7, which is what CryptDeriveKey makes of a hash. Hfinal is recorded as the step "final". */
export function stretched(hash: Hash, final: Term, how: Variation["stretch"], trace: Recorder): Term {
  const size = how === "unpadded" ? final.value.length : BUFFER_SIZE;
  const halves = (how === "swapped" ? [0x5c, 0x36] : [0x36, 0x5c]).map((fill, index) => {
    const value = hash.digest(xorInto(new Uint8Array(size).fill(fill), 0, final.value));
    const formula = `${hash.name}(${size} bytes of ${hex(fill)} XOR ${final.text})`;
    return trace.derived(`x${index + 1}`, `X${index + 1}`, value, formula, "final");
  });
  return term("X3", trace.derived("x3", "X3", concat(halves), "X1 + X2", "x1", "x2"));
}
