import { structuresOf } from "../../../core/decode";
import type { WordDocument } from "../document";
import type { PairName } from "../fib/pairs";

interface Options {
  /** The name of the FIB's pair, which is not always that of the structure's type. */
  readonly name: PairName;
  /** The document cannot be read without it, so damage to it is an error. */
  readonly required?: boolean;
  /** The decoder also reads the layout of Word 6 and 95. */
  readonly old?: boolean;
}

/** Defines a structure that the FIB locates. */
export const structure = structuresOf<WordDocument, Options>("[MS-DOC]");
