import { hex, u32At } from "../../../core/bytes";
import { Overrun, type Annotation, type Cursor, type Structure } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { WordDocument } from "../document";
import { rules } from "../rules";
import { structure } from "../structure";
import { grpprl, styleAndGrpprl } from "./sprms";

export const PAGE_SIZE = 512;
const LAST = PAGE_SIZE - 1;

/** A kind of formatted disk page. */
export interface PageKind extends Structure<WordDocument> {
  /** The PLC that lists the pages. */
  readonly binTable: "PlcfBteChpx" | "PlcfBtePapx" | "PlcfBteLvc";
}

export interface FkpKind extends PageKind {
  /** The name of the last byte, which counts the runs. */
  readonly count: string;
  /** The size of a run's entry, whose first byte locates its properties. */
  readonly entrySize: number;
  entries(r: Cursor, count: number, link: (value: number) => Annotation): void;
  properties(r: Cursor, document: WordDocument): void;
  /** The Prls of the properties at `at`. */
  prls(page: Uint8Array, at: number): Uint8Array;
}

export const CHPX_FKP: FkpKind = {
  ...structure({ name: "ChpxFkp", spec: "2.9.33" }, "A page of character formatting.", (r, document) =>
    fkp(r, CHPX_FKP, document),
  ),
  binTable: "PlcfBteChpx",
  count: "crun",
  entrySize: 1,
  entries: (r, count, link) => r.list("rgb", count, (_, index) => r.u8(`[${index}]`, link)),
  properties: (r, document) => r.struct("Chpx", () => r.summary(grpprl(r, "grpprl", r.u8("cb"), document))),
  prls: (page, at) => page.subarray(at + 1, at + 1 + (page[at] ?? 0)),
};

export const PAPX_FKP: FkpKind = {
  ...structure({ name: "PapxFkp", spec: "2.9.174" }, "A page of paragraph formatting.", (r, document) =>
    fkp(r, PAPX_FKP, document),
  ),
  binTable: "PlcfBtePapx",
  count: "cpara",
  entrySize: 13,
  entries: (r, count, link) =>
    r.list("rgbx", count, () =>
      r.struct("BxPap", () => [r.label(link(r.u8("bOffset", link))), r.bytes("reserved", 12)]),
    ),
  properties: (r, document) =>
    r.struct("PapxInFkp", () => {
      const cb = r.u8("cb", "Half the size, rounded up; 0 when the next byte gives it.");
      const size = cb ? 2 * cb - 1 : 2 * r.u8("cb'", "Half the size.");
      if (size) r.within("grpprlInPapx", size, () => r.summary(styleAndGrpprl(r, "grpprl", document)));
    }),
  prls(page, at) {
    const cb = page[at] ?? 0;
    return cb ? page.subarray(at + 3, at + 2 * cb) : page.subarray(at + 4, at + 2 + 2 * (page[at + 1] ?? 0));
  },
};

export const LVC_PAGE: PageKind = {
  ...structure({ name: "Page of PlcfBteLvc" }, "A cache of list numbers, which readers must ignore."),
  binTable: "PlcfBteLvc",
};

const headerSize = (kind: FkpKind, count: number): number => 4 + (4 + kind.entrySize) * count;

/** The offsets of the properties within a page, in ascending order. Runs may share them. */
export function propertyOffsets(kind: FkpKind, page: Uint8Array): number[] {
  const count = page[LAST] ?? 0;
  if (headerSize(kind, count) > LAST) return [];
  const offsets = Array.from({ length: count }, (_, run) => 2 * (page[4 * (count + 1) + run * kind.entrySize] ?? 0));
  return [...new Set(offsets)].filter(Boolean).sort((a, b) => a - b);
}

function properties(r: Cursor, kind: FkpKind, offsets: readonly number[], document: WordDocument): void {
  for (const offset of offsets) {
    const start = r.position;
    if (offset < start) {
      const message = `A ${kind.name} puts a run's properties at byte ${offset}, but the bytes up to ${start} are taken. The page was probably filled too far.`;
      r.problem(rules.fkp, offset, message, { found: offset, expected: start });
      continue;
    }
    r.blob("free space", offset - start);
    try {
      kind.properties(r, document);
    } catch (thrown) {
      if (!(thrown instanceof Overrun)) throw thrown;
      r.unknown();
      const message = `The properties at byte ${offset} of a ${kind.name} run past the end of the page.`;
      return r.problem(rules.fkp, offset, message);
    }
  }
  r.blob("free space");
}

function fkp(r: Cursor, kind: FkpKind, document: WordDocument): void {
  const page = r.peek(PAGE_SIZE);
  const count = page[LAST] ?? 0;
  const start = r.offset;
  r.within(kind.name, LAST, () => {
    if (headerSize(kind, count) > LAST) {
      r.unknown();
      const message = `A ${kind.name} counts ${counted(count, "run")}, more than a page holds. The page number that leads here is probably wrong.`;
      return r.problem(rules.fkp, 0, message, { found: count });
    }
    r.summary(() => `${counted(count, "run")}, text ${hex(u32At(page, 0))} to ${hex(u32At(page, 4 * count))}`);
    const text = (offset: number): Annotation => ({ meaning: hex(offset), link: { offset, length: 1 } });
    r.list("rgfc", count + 1, (_, index) => r.u32(`[${index}]`, text));
    kind.entries(r, count, (half) =>
      half ? { meaning: `at byte ${2 * half}`, link: { offset: start + 2 * half, length: 1 } } : { meaning: "default" },
    );
    properties(r, kind, propertyOffsets(kind, page), document);
  });
  r.u8(kind.count, "The number of runs.");
}
