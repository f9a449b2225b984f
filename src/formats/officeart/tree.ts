import { isZero, type ByteSource, type Range } from "../../core/bytes";
import { coreRules, indexedOutline, lazyOutline, type Cursor, type Item, type Outline } from "../../core/decode";
import { counted } from "../../core/text";
import { Lru } from "../../core/util";
import {
  HEADER_SIZE,
  MAX_RECORD_DEPTH,
  SUMMARY_BYTES,
  bodyOf,
  endOf,
  headerAt,
  isContainer,
  recordHeader,
  reportTooDeep,
  reportTooLong,
  typeOf,
  type Catalogue,
  type Header,
  type Place,
} from "./record";

const isEmpty = (header: Header): boolean => !(header.recVer || header.recInstance || header.recType || header.recLen);

/** Where records lie: the stretch that holds them, and the container that it is the body of. */
interface Level {
  readonly end: number;
  readonly parent?: Place;
  readonly depth: number;
  /** Whether the container is itself cut short, which explains why its last record is. */
  readonly cut?: boolean;
}

/** Nested records as nested items. A container is indexed when it is first looked into. */
export class RecordTree {
  private readonly opened = new Lru<number, Outline>(256);

  constructor(
    private readonly source: ByteSource,
    private readonly catalogue: Catalogue,
  ) {}

  /** The records in a stretch. */
  outline([offset, length]: Range): Outline {
    return lazyOutline(() => this.index(offset, { end: Math.min(offset + length, this.source.length), depth: 0 }));
  }

  /** One record, which has room up to `end`. */
  item(header: Header, end: number = this.source.length): Item {
    return this.record(header, { end: Math.min(end, this.source.length), depth: 0 });
  }

  private index(start: number, level: Level): Outline {
    const { source } = this;
    const { end, parent } = level;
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
      return this.record({ ...header, parent, before }, level);
    });
  }

  private remainder(range: Range, { cut }: Level): Item {
    if (isZero(this.source.read(range[0], Math.min(range[1], HEADER_SIZE)))) {
      return { name: "Padding", ranges: [range], decode: (r) => r.blob("padding") };
    }
    const decode = (r: Cursor): void => {
      r.unknown();
      const message = `${counted(range[1], "byte")} after the last record ${range[1] === 1 ? "is" : "are"} too few for a record header. A recLen is probably wrong.`;
      if (!cut) r.problem(coreRules.leftover, 0, message);
    };
    return { name: "Not decoded", ranges: [range], decode };
  }

  private record(place: Place, level: Level): Item {
    const type = typeOf(this.catalogue, place);
    const { name, spec, description } = type;
    const body = bodyOf(place);
    const size = Math.max(0, Math.min(place.recLen, level.end - body));
    const cut = size < place.recLen;
    const item = { name, spec, description, id: place.recType, ranges: [[place.offset, HEADER_SIZE + size] as const] };
    const header = (r: Cursor): void => {
      recordHeader(r, type);
      if (!cut || level.cut) return;
      // Apache POI writes a wrong recLen on atoms whose fields are all there. Readers that stop at the container's end lose nothing.
      const whole = level.parent && type.body && r.lookAhead((ahead) => (type.body?.(ahead, place), true));
      reportTooLong(
        r,
        name,
        place,
        size,
        level.parent ? "its container" : "the room for it",
        whole ? "warning" : "error",
      );
    };
    if (!isContainer(type, place)) {
      const decode = (r: Cursor): void => {
        header(r);
        if (!type.body || (cut && !r.recording)) return;
        type.body(r, place);
        if (!cut) r.end();
      };
      return { ...item, decode };
    }
    if (level.depth >= MAX_RECORD_DEPTH) return { ...item, decode: (r) => (header(r), reportTooDeep(r)) };
    const inner: Level = { end: body + size, parent: place, depth: level.depth + 1, cut };
    return {
      ...item,
      reads: [[place.offset, HEADER_SIZE]],
      decode: (r) => {
        header(r);
        r.summary(() => type.summary?.(this.source.read(body, Math.min(size, SUMMARY_BYTES)), place));
      },
      children: size ? lazyOutline(() => this.opened.get(body, () => this.index(body, inner))) : undefined,
    };
  }
}
