import { hex, u16At, u32At, type ByteSource, type Range } from "../../core/bytes";
import { coreRules, inHex, oneOf, pointsTo, readValue, type Cursor, type Problem, type Rule } from "../../core/decode";
import { WINDOWS_1252, counted, grouped } from "../../core/text";
import { clsidName } from "../shared/clsids";
import { CODE_PAGE, DICTIONARY, SETS, SPECIAL_NAMES, USER_DEFINED } from "./names";
import { dictionary } from "./property";
import { rules } from "./rules";

/** In one set. Real ones have tens. */
const MAX_PROPERTIES = 50_000;
/** [MS-OLEPS] 2.21 allows two. */
const MAX_SETS = 16;
const LINK = 0x01000000;

interface Property {
  readonly id: number;
  readonly range: Range;
}

export interface PropertySet {
  readonly fmtid: string;
  readonly range: Range;
  /** How many identifiers and offsets are read. */
  readonly count: number;
  /** In stream order. */
  readonly properties: readonly Property[];
  readonly codePage: number;
  nameOf(id: number): string;
}

const systemName = (value: number): string =>
  `${["Win16", "Macintosh", "Win32"][value >>> 16] ?? "system " + hex(value >>> 16)} ${value & 0xff}.${(value >> 8) & 0xff}`;

/** [MS-OLEPS] 2.21 */
export function streamHeader(r: Cursor): { fmtid: string; offset: number }[] {
  r.u16("ByteOrder", inHex(4));
  r.u16("Version", oneOf(["the basic types", "with arrays and long or case-sensitive names"]));
  r.u32("SystemIdentifier", systemName);
  r.guid("CLSID", clsidName);
  const count = r.u32("NumPropertySets");
  r.summary(() => counted(count, "property set"));
  return Array.from({ length: Math.min(count, MAX_SETS, Math.floor(r.remaining / 20)) }, (_, index) => ({
    fmtid: r.guid(`FMTID${index}`, (fmtid) => SETS[fmtid]?.name),
    offset: r.u32(`Offset${index}`, pointsTo("PropertySet")),
  }));
}

export class Layout {
  readonly sets: PropertySet[] = [];
  readonly problems: Problem[] = [];
  readonly headerLength: number;

  constructor(private readonly source: ByteSource) {
    const listed = readValue(source, [[0, source.length]], streamHeader) ?? [];
    this.headerLength = Math.min(source.length, 28 + 20 * listed.length);
    const declared = u32At(source.read(24, 4), 0);
    if (declared > Math.min(2, listed.length)) {
      const message = `NumPropertySets is ${grouped(declared)}, but a stream holds one set or two, and this one has room to list ${listed.length}.`;
      this.report(rules.header, message, [24, 4]);
    }
    // Word for Macintosh gives the second set an offset that is up to three bytes short.
    const starts = listed.map(
      ({ offset }) => [0, 1, 2, 3].map((skip) => offset + skip).find((at) => this.fits(at, source.length)) ?? offset,
    );
    for (const [index, { fmtid, offset }] of listed.entries()) {
      const start = starts[index] as number;
      const next = Math.min(source.length, ...starts.filter((other) => other > start));
      const usable = start >= this.headerLength && start + 8 <= next && starts.indexOf(start) === index;
      if (!usable || start !== offset) {
        const fault = usable ? `but the set starts at ${hex(start)}` : "where no set can start";
        this.report(rules.header, `Offset${index} is ${hex(offset)}, ${fault}.`, [44 + 20 * index, 4]);
      }
      if (usable) this.addSet(fmtid, start, next);
    }
  }

  private report(rule: Rule, message: string, range: Range, more?: Partial<Problem>): void {
    this.problems.push({ rule, message, ranges: [range], ...more });
  }

  private u32(offset: number): number {
    return u32At(this.source.read(offset, 4), 0);
  }

  private fits(start: number, limit: number): boolean {
    return this.u32(start) <= limit - start && 8 + 8 * this.u32(start + 4) <= this.u32(start);
  }

  private addSet(fmtid: string, start: number, limit: number): void {
    const [size, declared] = [this.u32(start), this.u32(start + 4)];
    if (!this.fits(start, limit)) {
      const message = `A set declares ${counted(size, "byte")} and ${counted(declared, "property", "properties")}, and has room for ${counted(limit - start, "byte")}.`;
      this.report(rules.header, message, [start, 8]);
    }
    const count = Math.min(declared, Math.floor((limit - start - 8) / 8), MAX_PROPERTIES);
    if (this.fits(start, limit) && count < declared) {
      this.report(coreRules.limit, `Only the first ${grouped(count)} properties of a set are read.`, [start + 4, 4]);
    }
    const properties = this.locate(start, count, limit);
    const codePage = this.codePage(properties, start);
    const names = new Map<number, string>();
    const stored = properties.find(({ id }) => id === DICTIONARY);
    if (stored && !readValue(this.source, [stored.range], (r) => (dictionary(r, codePage, names), true))) names.clear();
    const nameOf = (id: number): string => {
      const linked = fmtid === USER_DEFINED && id >>> 24 === 1 ? names.get(id - LINK) : undefined;
      if (linked) return `${linked} (link)`;
      return SPECIAL_NAMES[id] ?? (names.get(id) || SETS[fmtid]?.properties?.[id]) ?? `Property ${hex(id)}`;
    };
    this.sets.push({ fmtid, range: [start, limit - start], count, properties, codePage, nameOf });
  }

  /** A value has no size of its own: each gets the bytes up to the next. */
  private locate(start: number, count: number, limit: number): Property[] {
    const ids = new Set<number>();
    const byOffset = new Map<number, number>();
    for (let index = 0, at = start + 8; index < count; index++, at += 8) {
      const [id, offset] = [this.u32(at), this.u32(at + 4)];
      const outside = offset < 8 + 8 * count || start + offset >= limit;
      const fault = outside ? "lies outside the set's values" : byOffset.has(start + offset) && "is another's too";
      if (fault) this.report(rules.offset, `The offset ${hex(offset)} of property ${hex(id)} ${fault}.`, [at + 4, 4]);
      // Old versions of Excel list a dictionary of no bytes.
      if (!fault || byOffset.get(start + offset) === DICTIONARY) byOffset.set(start + offset, id);
      if (ids.has(id)) this.report(rules.offset, `Property ${hex(id)} is listed twice.`, [at, 4], { subject: "id" });
      ids.add(id);
    }
    const sorted = [...byOffset].sort(([a], [b]) => a - b);
    return sorted.map(([offset, id], index) => ({ id, range: [offset, (sorted[index + 1]?.[0] ?? limit) - offset] }));
  }

  private codePage(properties: readonly Property[], start: number): number {
    const stated = properties.find(({ id }) => id === CODE_PAGE);
    const assumed = this.sets[0]?.codePage ?? WINDOWS_1252;
    if (stated) return u16At(this.source.read(stated.range[0] + 4, 2), 0) || assumed;
    if (properties.length > 0) {
      this.report(rules.codePage, `A set has no CodePage property. Code page ${assumed} is assumed.`, [start, 8]);
    }
    return assumed;
  }
}
