import { gaps, isZero, type ByteSource, type Range } from "../../core/bytes";
import { folder, listOutline, withGaps, type Item, type Outline } from "../../core/decode";

/** A longer gap is not read to see whether it is all zeros. */
const MAX_PADDING_LENGTH = 1 << 16;
/** A fast save leaves hundreds of gaps, which would bury the structures. */
const MAX_LISTED_GAPS = 16;

export const paddingItem = (range: Range): Item => ({
  name: "Padding",
  ranges: [range],
  decode: (r) => r.blob("padding"),
});

/** Bytes that nothing in the document points to. */
export function unreferenced(source: ByteSource, range: Range): Item {
  if (range[1] <= MAX_PADDING_LENGTH && isZero(source.read(...range))) return paddingItem(range);
  const description = "Nothing that is decoded points here. Saving can leave old content behind.";
  return { name: "Not decoded", description, ranges: [range], decode: (r) => r.unknown() };
}

/** The items, with one more for each gap between them. */
export function completeOutline(source: ByteSource, items: readonly Item[]): Outline {
  const gapItem = (range: Range): Item => unreferenced(source, range);
  const covered = items.flatMap((item) => item.ranges);
  const between = gaps(covered, 0, source.length);
  const folders = between.length > MAX_LISTED_GAPS ? [folder("Unused and undecoded bytes", between.map(gapItem))] : [];
  return listOutline(withGaps(source, [...items, ...folders], gapItem));
}
