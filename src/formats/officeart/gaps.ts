import { isZero } from "../../core/bytes/bytes";
import { folder, listOutline, withGaps, type Item, type Outline } from "../../core/decode/outline";
import { gaps, type Range } from "../../core/bytes/range";
import type { ByteSource } from "../../core/bytes/source";

const LONGEST_PADDING = 1 << 16;
/** A fast save leaves hundreds of gaps, which would bury the structures. */
const MOST_LISTED_GAPS = 16;

/** Bytes that nothing in the document points to. */
export function unreferenced(source: ByteSource, range: Range): Item {
  if (range[1] <= LONGEST_PADDING && isZero(source.read(...range))) {
    return { name: "Padding", ranges: [range], decode: (r) => r.blob("padding") };
  }
  const description = "Nothing that is decoded points here. Saving can leave old content behind.";
  return { name: "Not decoded", description, ranges: [range], decode: (r) => r.unknown() };
}

export function completeOutline(source: ByteSource, items: readonly Item[]): Outline {
  const covered = items.flatMap((item) => item.ranges);
  const between = gaps(covered, 0, source.length);
  const scattered = between.length > MOST_LISTED_GAPS;
  const gathered = scattered
    ? [
        folder(
          "Unused and undecoded bytes",
          between.map((range) => unreferenced(source, range)),
        ),
      ]
    : [];
  return listOutline(withGaps(source, [...items, ...gathered], (range) => unreferenced(source, range)));
}
