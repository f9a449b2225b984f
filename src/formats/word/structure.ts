import type { Range } from "../../core/bytes";
import { structuresOf, type Item, type Structure } from "../../core/decode";
import type { WordDocument } from "./document";

/** Defines a structure of the WordDocument or Data stream. For one that the FIB locates, see tables/structure.ts. */
export const structure = structuresOf<WordDocument>("[MS-DOC]", "uncited");

/** The row for one instance of a structure. */
export function itemOf<Context>(definition: Structure<Context>, range: Range, context: Context): Item {
  const { name, spec, description, decode } = definition;
  return { name, spec, description, ranges: [range], decode: (r) => (decode ? decode(r, context) : r.unknown()) };
}
