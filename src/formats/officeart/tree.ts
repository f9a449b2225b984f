import { isZero, type ByteSource, type Range } from "../../core/bytes";
import {
  coreRules,
  indexedOutline,
  lazyOutline,
  tolerate,
  type Cursor,
  type Item,
  type Outline,
} from "../../core/decode";
import { counted } from "../../core/text";
import { Lru } from "../../core/util";
import { typeOf, type Catalogue, type Host, type RecordNode } from "./definition";
import { paddingItem } from "./gaps";
import {
  HEADER_SIZE,
  MAX_RECORD_DEPTH,
  SUMMARY_BYTES,
  bodyOf,
  endOf,
  headerAt,
  recordHeader,
  reportTooDeep,
  reportTooLong,
  type Header,
} from "./record";

const isEmpty = (header: Header): boolean => !(header.recVer || header.recInstance || header.recType || header.recLen);

/** One level of nesting: where its records must end, and the container that holds them. */
interface Level<H> {
  readonly end: number;
  readonly parent?: RecordNode<H>;
  readonly depth: number;
  /** Whether the container is itself cut short, which explains why its last record is. */
  readonly cut?: boolean;
}

/** Nested records as nested items. A container is indexed when it is first looked into. */
export class RecordTree<H = Host> {
  private readonly opened = new Lru<number, Outline>(256);

  constructor(
    private readonly source: ByteSource,
    private readonly catalogue: Catalogue<H>,
  ) {}

  /** The records in a range. */
  outline([offset, length]: Range): Outline {
    return lazyOutline(() => this.index(offset, { end: Math.min(offset + length, this.source.length), depth: 0 }));
  }

  /** One record, which must end by `end`. */
  item(header: Header, end: number = this.source.length): Item {
    return this.record(header, { end: Math.min(end, this.source.length), depth: 0 });
  }

  private index(start: number, level: Level<H>): Outline {
    const { source } = this;
    const { end } = level;
    const starts: number[] = [];
    for (let offset = start, padding = false; offset < end;) {
      const header = offset + HEADER_SIZE <= end ? headerAt(source, offset) : undefined;
      const empty = header ? isEmpty(header) : isZero(source.read(offset, end - offset));
      if (!(padding && empty)) starts.push(offset);
      padding = empty;
      offset = header ? endOf(header) : end;
    }
    return indexedOutline(starts, (index) => {
      const offset = starts[index] as number;
      const length = (starts[index + 1] ?? end) - offset;
      const header = length >= HEADER_SIZE ? headerAt(source, offset) : undefined;
      if (!header || isEmpty(header)) return this.remainder([offset, length], level);
      const before = (distance: number): Header | undefined => headerAt(source, starts[index - distance] ?? -1);
      return this.record(header, level, before);
    });
  }

  private remainder(range: Range, { cut }: Level<H>): Item {
    if (isZero(this.source.read(range[0], Math.min(range[1], HEADER_SIZE)))) return paddingItem(range);
    const decode = (r: Cursor): void => {
      r.unknown();
      const message = `${counted(range[1], "byte")} after the last record ${range[1] === 1 ? "is" : "are"} too few for a record header. A recLen is probably wrong.`;
      if (!cut) r.problem(coreRules.leftover, 0, message);
    };
    return { name: "Not decoded", ranges: [range], decode };
  }

  private record(header: Header, level: Level<H>, before?: RecordNode["before"]): Item {
    const record = { ...header, host: this.catalogue.host, parent: level.parent, before };
    const type = typeOf(this.catalogue, record);
    const { name, spec, description, decode } = type;
    const body = bodyOf(record);
    const size = Math.max(0, Math.min(record.recLen, level.end - body));
    const cut = size < record.recLen;
    const range: Range = [record.offset, HEADER_SIZE + size];
    const item = { name, spec, description, id: record.recType, ranges: [range] };
    const readFields = (r: Cursor): unknown =>
      type.tolerant ? tolerate(r, name, () => decode?.(r, record)) : decode?.(r, record);
    const readHeader = (r: Cursor): void => {
      recordHeader(r, type);
      if (!cut || level.cut) return;
      // Only a warning if the fields are all there, as in Apache POI's files: readers stop at the container's end.
      const whole = level.parent && decode && r.lookAhead((ahead) => (readFields(ahead), true));
      const holder = level.parent ? "its container" : "the room for it";
      reportTooLong(r, name, record, size, holder, whole ? "warning" : "error");
    };
    if (!type.container) {
      const readAtom = (r: Cursor): void => {
        readHeader(r);
        if (!decode || (cut && !r.recording)) return;
        readFields(r);
        if (!cut) r.end();
      };
      return { ...item, decode: readAtom };
    }
    if (level.depth >= MAX_RECORD_DEPTH) return { ...item, decode: (r) => (readHeader(r), reportTooDeep(r)) };
    const inner: Level<H> = { end: body + size, parent: record, depth: level.depth + 1, cut };
    return {
      ...item,
      reads: [[record.offset, HEADER_SIZE]],
      decode: (r) => {
        readHeader(r);
        r.summary(() => type.summary?.(this.source.read(body, Math.min(size, SUMMARY_BYTES)), record));
      },
      children: size ? lazyOutline(() => this.opened.get(body, () => this.index(body, inner))) : undefined,
    };
  }
}
