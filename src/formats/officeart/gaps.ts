import { gaps, isZero, type ByteSource, type Range } from "../../core/bytes";
import { folder, listOutline, withGaps, type Item, type Outline } from "../../core/decode";

const MAX_PADDING_LENGTH = 1 << 16;
/** A fast save leaves hundreds of gaps, which would bury the structures. */
const MAX_LISTED_GAPS = 16;

/** Bytes that nothing in the document points to. */
export function unreferenced(source: ByteSource, range: Range): Item {
  if (range[1] <= MAX_PADDING_LENGTH && isZero(source.read(...range))) {
    return { name: "Padding", ranges: [range], decode: (r) => r.blob("padding") };
  }
  const description = "Nothing that is decoded points here. Saving can leave old content behind.";
  return { name: "Not decoded", description, ranges: [range], decode: (r) => r.unknown() };
}

export function completeOutline(source: ByteSource, items: readonly Item[]): Outline {
  const covered = items.flatMap((item) => item.ranges);
  const between = gaps(covered, 0, source.length);
  const scattered = between.length > MAX_LISTED_GAPS;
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
