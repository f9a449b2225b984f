import { u32At, type ByteSource } from "../../core/bytes";
import { readValue, type Cursor, type Link } from "../../core/decode";
import { WINDOWS_1252 } from "../../core/text";
import { once } from "../../core/util";
import type { Storage, Stream } from "../contracts";
import type { Context } from "./context";
import { addReferences, type Reference } from "./data-stream";
import { FIB_BASE_SIZE, FibValues, fib, fibBase, isOld, type FibBase, type Pair, type Story } from "./fib/fib";
import { inferCodePage, oldFib, type CodePage } from "./fib/old-versions";
import { CHPX_FKP, PAGE_SIZE, PAPX_FKP, propertyOffsets, type FkpKind } from "./formatting/fkp";
import { styleSheet } from "./formatting/styles";
import { clx, type Piece } from "./tables/pieces";
import { plcCount } from "./tables/plc";
import { PAGE_NUMBER_MASK, SED_SIZE } from "./tables/plcs";
import { FONTS, oldFonts, sttb } from "./tables/string-tables";
import { Text } from "./text";

/** Pieces, sections or formatting pages of one kind. That many pages hold 50 MB. */
export const MAX_FOLLOWED = 100_000;

/** The streams of one document, found from bytes that are never encrypted. */
export interface WordStreams {
  readonly base: FibBase;
  /** Word 6 or 95, which keeps everything in one stream. */
  readonly old: boolean;
  readonly main: Stream;
  readonly tableName: string;
  readonly table: Stream | undefined;
  readonly data: Stream | undefined;
}

export function wordStreams(storage: Storage): WordStreams | undefined {
  const main = storage.stream("WordDocument");
  const base = main && readValue(main.stored, [[0, FIB_BASE_SIZE]], fibBase);
  if (!main || !base) return undefined;
  const old = isOld(base);
  const tableName = `${base.flags.fWhichTblStm}Table`;
  const table = old ? main : storage.stream(tableName);
  // With neither Word's identifier nor a table stream, only the name is left to go by.
  if (!table && base.wIdent >> 8 !== 0xa5) return undefined;
  return { base, old, main, tableName, table, data: old ? undefined : storage.stream("Data") };
}

/** An offset in the WordDocument stream, and where in the table stream it is stored. */
export interface Pointer {
  readonly offset: number;
  readonly at: number;
}

/** A document in plaintext. Each part is worked out when it is first needed. */
export class WordDocument implements Context {
  readonly mainPath: string;
  /** The tables, of those asked for so far, that have more than `MAX_FOLLOWED` entries. */
  readonly cutShort = new Set<string>();

  constructor(
    readonly streams: WordStreams,
    private readonly plain: (stream: Stream) => ByteSource = (stream) => stream.source,
  ) {
    this.mainPath = streams.main.path;
  }

  get main(): ByteSource {
    return this.plain(this.streams.main);
  }

  readFib(r: Cursor, values: FibValues = new FibValues()): void {
    if (this.streams.old) oldFib(r, values, this.mainPath);
    else fib(r, values, this.streams.table?.path);
  }

  readonly fib = once((): { values: FibValues; size: number | undefined } => {
    const values = new FibValues();
    return {
      values,
      size: readValue(this.main, [[0, this.main.length]], (r) => (this.readFib(r, values), r.position)),
    };
  });

  pair(name: string): Pair | undefined {
    return this.fib().values.pairs.find((pair) => pair.name === name);
  }

  /** Runs a decoder over the structure that a pair of the FIB locates. */
  read<T>(name: string, decode: (r: Cursor) => T): T | undefined {
    const pair = this.pair(name);
    const { table } = this.streams;
    return pair && table && readValue(this.plain(table), [[pair.fc, pair.lcb]], decode);
  }

  private readonly styleNames = once(() => {
    const names: string[] = [];
    this.read("Stshf", (r) => styleSheet(r, this, (name, istd) => (names[istd] = name)));
    return names;
  });

  private readonly fontNames = once(() => {
    const names: string[] = [];
    this.read("SttbfFfn", (r) => sttb(r, FONTS, (name) => names.push(name)));
    return names;
  });

  styleName(istd: number): string | undefined {
    return this.styleNames()[istd];
  }

  fontName(ftc: number): string | undefined {
    return this.fontNames()[ftc];
  }

  character(cp: number, story: Story): Link | undefined {
    return this.text().link(cp, story);
  }

  dataLink(offset: number): Link | undefined {
    const { data } = this.streams;
    return data && offset < data.size && this.references().has(offset) ? { path: data.path, offset } : undefined;
  }

  /** Of Word 6 and 95. */
  readonly codePage = once((): CodePage => inferCodePage(this.streams.base, this.read("SttbfFfn", oldFonts) ?? []));

  /** Word 6 and 95 store all their text in one width. */
  get fixedWidth(): Piece["width"] | undefined {
    if (!this.streams.old) return undefined;
    return this.streams.base.flags.fExtChar ? 2 : 1;
  }

  /** The first entries of a table, noting where there are more. */
  private listed<T>(name: string, length: number, entry: (index: number) => T): T[] {
    if (length > MAX_FOLLOWED) this.cutShort.add(name);
    return Array.from({ length: Math.min(length, MAX_FOLLOWED) }, (_, index) => entry(index));
  }

  readonly pieces = once((): Piece[] => {
    const { fixedWidth: width } = this;
    if (!width || this.streams.base.flags.fComplex) {
      const table = this.read("Clx", (r) => clx(r, this, width));
      return table ? this.listed("Clx", table.length, table.piece) : [];
    }
    const { fcMin, fcMac } = this.streams.base;
    return [{ cp: 0, count: Math.floor((fcMac - fcMin) / width), offset: fcMin, width, at: 24 }];
  });

  readonly text = once((): Text => {
    const codePage = this.streams.old ? this.codePage().codePage : WINDOWS_1252;
    return new Text(this.main, this.mainPath, this.pieces(), this.fib().values.lengths, codePage);
  });

  /** The 32-bit number at `skip` in each element of a PLC. */
  private pointers(name: string, size: number, skip: number): Pointer[] {
    const read = (r: Cursor): Pointer[] => {
      const bytes = r.peek(r.remaining);
      const length = (bytes.length - 4) % (4 + size) ? 0 : plcCount(bytes.length, size);
      return this.listed(name, length, (index) => {
        const at = 4 * (length + 1) + size * index + skip;
        return { offset: u32At(bytes, at), at: r.offset + at };
      });
    };
    return this.streams.old ? [] : (this.read(name, read) ?? []);
  }

  pages(kind: FkpKind): Pointer[] {
    return this.pagesOf(kind === CHPX_FKP ? "PlcfBteChpx" : "PlcfBtePapx");
  }

  pagesOf(name: string): Pointer[] {
    const pointers = this.pointers(name, 4, 0);
    return pointers.map(({ offset, at }) => ({ offset: (offset & PAGE_NUMBER_MASK) * PAGE_SIZE, at }));
  }

  sections(): Pointer[] {
    return this.pointers("PlcfSed", SED_SIZE, 2).filter(({ offset }) => offset !== 0xffffffff);
  }

  /** The places in the Data stream that formatting points to. */
  readonly references = once((): ReadonlyMap<number, Reference> => {
    const found = new Map<number, Reference>();
    for (const kind of [CHPX_FKP, PAPX_FKP]) {
      for (const offset of new Set(this.pages(kind).map((page) => page.offset))) {
        const page = this.main.read(offset, PAGE_SIZE);
        for (const at of propertyOffsets(kind, page)) addReferences(kind.prls(page, at), found);
      }
    }
    return found;
  });
}
