import type { Hash } from "../../algorithms/hashes";
import { fitted, hashOf, term, type Resize, type Term } from "../terms";
import type { IvSource } from "../variation";

/** What is at hand where an IV is made. */
export interface IvInputs {
  readonly hash: Hash;
  readonly salt: Term;
  /** A block key, or the number of a segment. */
  readonly block: Term;
  readonly key: Uint8Array;
  /** The ciphertext of the value before this one, and the source of the first value's IV. */
  readonly previous?: Uint8Array;
  readonly first?: IvSource;
}

function ivTerm(source: IvSource, inputs: IvInputs, size: number): Term {
  const { hash, salt, block, key, previous, first = "salt" } = inputs;
  switch (source) {
    case "salt":
      return salt;
    case "zero":
      return term("zeros", new Uint8Array(size));
    case "hashed":
      return hashOf(hash, [salt, block]);
    case "hashed, swapped":
      return hashOf(hash, [block, salt]);
    case "hash of salt":
      return hashOf(hash, [salt]);
    case "block key":
      return block;
    case "key":
      return term("the key", key);
    case "chained":
      return previous ? term("the last block before it", previous.subarray(-size)) : ivTerm(first, inputs, size);
    default:
      return term("recovered from the data", source);
  }
}

/** 2.3.4.12 */
export function ivOf(source: IvSource, inputs: IvInputs, size: number, resize?: Resize): Term {
  return fitted(ivTerm(source, inputs, size), size, resize);
}
