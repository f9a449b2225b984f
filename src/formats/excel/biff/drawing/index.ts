import { isZero, joinedSource, u16At, type Range } from "../../../../core/bytes";
import type { Cursor } from "../../../../core/decode";
import { counted } from "../../../../core/text";
import { memo } from "../../../../core/util";
import {
  checkPictures,
  inlineRecords,
  pictureEntries,
  picturesIn,
  type Catalogue,
  type Picture,
} from "../../../officeart";
import { structure, type BiffPart, type RecordDefinition } from "../definition";
import { Id } from "../ids";
import { frtHeader } from "../structures/frt";
import type { BiffRecord } from "../workbook/biff-record";
import { HEADER_SIZE } from "../workbook/record-index";
import type { Workbook } from "../workbook/workbook";
import { artOf, dataOf, headerFooterArt, sheetArt } from "./host";
import { checkContainers, resumptions, wholeDrawing } from "./sheet-drawing";

function records(r: Cursor, catalogue: Catalogue): void {
  r.summary(inlineRecords(r, catalogue) ?? "");
  if (isZero(r.peek(r.remaining))) r.blob("padding");
}

const drawingPart = (r: Cursor, { substream }: BiffRecord): void => records(r, artOf(substream));

/** A record that carries more of the data of `head`, whose fields cover it. */
function continues(r: Cursor, own: BiffRecord, head: BiffRecord, skip: number): void {
  r.computed("continues", head.name, { link: head.link });
  r.summary(() => `${counted(own.size - skip, "more byte")} of a drawing`);
}

const CONTINUE = { id: Id.Continue, name: "Continue" };

/** Decodes a Continue in which a drawing goes on after an Obj or a TxO. */
function resumption(run: readonly BiffRecord[], own: BiffRecord): RecordDefinition {
  const head = run[0] as BiffRecord;
  if (head.index === own.index) {
    const item = (): { reads: Range[] } => ({ reads: [head.range, ...run.slice(1).map(({ data }) => data)] });
    return { ...CONTINUE, description: "More of the sheet's drawing.", decode: drawingPart, item };
  }
  return {
    ...CONTINUE,
    decode: (r) => continues(r, own, head, 0),
    item: () => ({ reads: [[own.offset, HEADER_SIZE]] }),
    readBy: () => head,
  };
}

/** An HFPicture's future-record header and flags. */
const HF_HEADER_SIZE = 14;

const continuesPicture = (own: BiffRecord): boolean =>
  own.id === Id.HFPicture &&
  own.size >= HF_HEADER_SIZE &&
  own.previous?.id === Id.HFPicture &&
  (u16At(own.book.source.read(own.data[0] + HF_HEADER_SIZE - 2, 2), 0) & 4) !== 0;

const afterHeader = ({ data: [offset, length] }: BiffRecord): Range => [
  offset + HF_HEADER_SIZE,
  Math.max(0, length - HF_HEADER_SIZE),
];

/** The data of what continues an HFPicture. */
function restOfPicture(head: BiffRecord): Range[] {
  const ranges = head.reads.slice(1);
  for (let { next } = head; next && continuesPicture(next); next = next.next) ranges.push(afterHeader(next));
  return ranges;
}

function pictureHead(own: BiffRecord): BiffRecord {
  let head = own;
  while (continuesPicture(head)) head = head.previous as BiffRecord;
  return head;
}

const hfPicture = structure(
  {
    id: Id.HFPicture,
    name: "HFPicture",
    spec: "2.4.138",
    item: (own) => ({
      reads: continuesPicture(own) ? [[own.offset, HEADER_SIZE + HF_HEADER_SIZE]] : [own.range, ...restOfPicture(own)],
    }),
    readBy: (own) => (continuesPicture(own) ? pictureHead(own) : undefined),
  },
  "The pictures in headers and footers.",
  (r, own) => {
    frtHeader(r);
    r.bits8("flags", { fIsDrawing: 1, fIsDrawingGroup: 1, fContinue: 1, unused: 5 });
    r.u8("reserved");
    if (!continuesPicture(own)) records(r, headerFooterArt);
    else if (r.recording) continues(r, own, own.previous as BiffRecord, HF_HEADER_SIZE);
  },
);

const pictures = memo(({ globals, source }: Workbook): Picture[] => {
  const groups = (globals?.all(Id.MsoDrawingGroup) ?? []).filter((own) => !own.continued).map(dataOf);
  const headers = (globals?.all(Id.HFPicture) ?? [])
    .filter((own) => !continuesPicture(own))
    .map((own) => [afterHeader(own), ...restOfPicture(own)]);
  return [...groups, ...headers].flatMap((ranges) => {
    const joined = joinedSource(source, ranges);
    return picturesIn(joined, [0, joined.length]);
  });
});

const shared = (r: Cursor): void => records(r, sheetArt);

export const drawing: BiffPart = {
  records: [
    structure(
      {
        id: Id.MsoDrawingGroup,
        name: "MsoDrawingGroup",
        spec: "2.4.171",
        continuedBy: [Id.MsoDrawingGroup, Id.Continue],
      },
      "What the workbook's drawings share, such as pictures.",
      shared,
    ),
    structure(
      {
        id: Id.MsoDrawing,
        name: "MsoDrawing",
        spec: "2.4.170",
        continuedBy: [Id.MsoDrawing, Id.Continue],
        item: wholeDrawing,
      },
      "Part of the sheet's drawing. Its containers go on in the drawing records that follow.",
      drawingPart,
    ),
    structure({ id: 0x00ed, name: "MsoDrawingSelection", spec: "2.4.172" }, "The shapes that are selected.", shared),
    structure(
      { id: Id.GelFrame, name: "GelFrame", spec: "2.4.131", continuedBy: [Id.GelFrame, Id.Continue] },
      "The fill of a part of a chart.",
      shared,
    ),
    hfPicture,
  ],
  adopt(own) {
    const run = own.id === Id.Continue && own.version === 8 ? resumptions(own.substream).get(own.index) : undefined;
    return run && resumption(run, own);
  },
  children: (book) => (book.version === 8 ? pictureEntries(book.source, pictures(book)) : []),
  async check(book, report, job, ledger) {
    if (book.version !== 8) return;
    await checkPictures(book.source, pictures(book), report, job, ledger);
    for (const substream of book.substreams) checkContainers(substream, report);
  },
};
