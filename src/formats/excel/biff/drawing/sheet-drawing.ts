import { joinedSource, rangesIn, type ByteSource, type Range } from "../../../../core/bytes";
import {
  checkItem,
  coreRules,
  lazyOutline,
  listOutline,
  walkOutline,
  type Item,
  type Outline,
  type Report,
} from "../../../../core/decode";
import { memo } from "../../../../core/util";
import { RecordTree } from "../../../officeart";
import { Id, OldId } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import type { Substream } from "../workbook/substream";
import { artOf, dataOf } from "./host";

/** What a shape's own records end with. After them, the drawing may go on in a Continue rather than a MsoDrawing. */
const INTERRUPTIONS: readonly number[] = [Id.Obj, Id.TxO, Id.EOF, OldId.ImData];

/** The Continue records that take up a drawing again, by index. Each has the unbroken run that it is part of. */
export const resumptions = memo((substream: Substream): ReadonlyMap<number, readonly BiffRecord[]> => {
  const runs = new Map<number, BiffRecord[]>();
  const first = substream.find(Id.MsoDrawing)?.index ?? Infinity;
  for (const record of substream.all(Id.Continue)) {
    const { index, previous } = record;
    if (index < first || record.continued || !previous) continue;
    const run = runs.get(index - 1) ?? (INTERRUPTIONS.includes((previous.continued ?? previous).id) ? [] : undefined);
    run?.push(record);
    if (run) runs.set(index, run);
  }
  return runs;
});

/** A sheet's drawing as one run of bytes. */
const drawingOf = memo((substream: Substream): ByteSource => {
  const heads = substream.all(Id.MsoDrawing).filter((record) => !record.continued);
  const resumed = [...resumptions(substream).keys()].flatMap((index) => substream.book.record(index) ?? []);
  return joinedSource(substream.book.source, [...heads, ...resumed].sort((a, b) => a.index - b.index).flatMap(dataOf));
});

const treeOf = (substream: Substream): Outline => {
  const drawing = drawingOf(substream);
  return new RecordTree(drawing, artOf(substream)).outline([0, drawing.length]);
};

/** Items of the joined bytes, as items of the stream. */
function placed(outline: Outline, place: (ranges: readonly Range[]) => Range[]): Outline {
  return {
    get length() {
      return outline.length;
    },
    at(index) {
      const item = outline.at(index);
      if (!item) return undefined;
      const { ranges, reads, children } = item;
      return {
        ...item,
        ranges: place(ranges),
        reads: reads && place(reads),
        children: children && placed(children, place),
      };
    },
    // A byte leads to the physical record that holds it, not here.
    overlapping: () => [],
  };
}

/** The whole drawing as a tree, for the row of its first record. */
export function wholeDrawing(record: BiffRecord): Partial<Item> | undefined {
  const { substream, book } = record;
  if (substream.indexesOf(Id.MsoDrawing)[0] !== record.index) return undefined;
  const children = lazyOutline(() =>
    placed(treeOf(substream), (ranges) => rangesIn(book.source, drawingOf(substream), ranges)),
  );
  const summary = "joined from all of this sheet's drawing records";
  return {
    children: listOutline([{ name: "Whole drawing", summary, ranges: [record.data], children, repeats: true }]),
  };
}

/** Checks the lengths of containers that span records. These are warnings, since many readers skip drawings. */
export function checkContainers(substream: Substream, report: Report): void {
  if (substream.indexesOf(Id.MsoDrawing).length === 0) return;
  const drawing = drawingOf(substream);
  for (const { item } of walkOutline(treeOf(substream))) {
    // An item with no bytes stands for a bug in listing them.
    if (!item.reads && item.ranges.length > 0) continue;
    checkItem(
      drawing,
      item,
      (problem) =>
        (problem.rule === coreRules.overrun || problem.rule === coreRules.bug) &&
        report({ ...problem, severity: "warning", ranges: rangesIn(substream.book.source, drawing, problem.ranges) }),
    );
  }
}
