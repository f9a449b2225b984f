import { memorySource, readAll, u16At, type ByteSource, type Range } from "../../core/bytes";
import { coreRules, folder, readValue, type Item, type Problem } from "../../core/decode";
import { WINDOWS_1252, counted, grouped } from "../../core/text";
import { ID, REFERENCE_IDS, dirRecord, recordOf } from "./dir-records";
import { rules } from "./rules";

/** A module takes about ten, and a real project a few hundred. */
const MAX_DIR_RECORDS = 100_000;

export interface Module {
  name: string;
  streamName?: string;
  textOffset?: number;
  procedural?: boolean;
  readonly items: Item[];
}

/** The decompressed dir stream. */
export class Dir {
  codePage = WINDOWS_1252;
  name: string | undefined;
  readonly modules: Module[] = [];
  readonly problems: Problem[] = [];
  private readonly information: Item[] = [];
  private readonly references: Item[] = [];
  private readonly moduleHeader: Item[] = [];
  private readonly ending: Item[] = [];
  private declaredModules: { count: number; range: Range } | undefined;

  constructor(decompressed: ByteSource) {
    const source = memorySource(readAll(decompressed));
    for (let offset = 0, count = 0; this.ending.length === 0; count++) {
      if (count === MAX_DIR_RECORDS) {
        const message = `Only the first ${grouped(count)} records of the dir stream are read.`;
        this.problems.push({ rule: coreRules.limit, message, ranges: [] });
        return;
      }
      if (offset === source.length) {
        const message = "The dir stream ends without its terminator, 0x0010.";
        this.problems.push({ rule: rules.dir, message, ranges: [[offset, 0]] });
        return;
      }
      const rest = source.length - offset;
      const read = readValue(source, [[offset, rest]], (r) => [dirRecord(r, this.codePage), r.position] as const);
      this.add(u16At(source.read(offset, 2), 0), [offset, read?.[1] ?? rest], read?.[0]);
      // The overrun is reported when the record is decoded.
      if (!read) return;
      offset += read[1];
    }
    const { count, range } = this.declaredModules ?? {};
    if (range && count !== this.modules.length) {
      const message = `PROJECTMODULES counts ${count}, but the stream describes ${counted(this.modules.length, "module")}.`;
      this.problems.push({ rule: rules.dir, message, ranges: [range], found: count, expected: this.modules.length });
    }
  }

  private add(id: number, range: Range, value: string | number | undefined): void {
    const { codePage } = this;
    const item: Item = { ...recordOf(id), ranges: [range], decode: (r) => dirRecord(r, codePage) };
    if (id === ID.moduleName) this.modules.push({ name: String(value ?? ""), items: [] });
    const module = this.modules.at(-1);
    if (typeof value === "number") {
      if (id === ID.codePage) this.codePage = value;
      if (id === ID.modules) this.declaredModules = { count: value, range };
      if (id === ID.moduleOffset && module) module.textOffset = value;
    } else if (id === ID.name) this.name = value;
    else if (id === ID.streamName && module) module.streamName = value;
    else if (id === ID.procedural && module) module.procedural = true;

    if (id === ID.terminator) this.ending.push(item);
    else if (module) module.items.push(item);
    else if (this.declaredModules) this.moduleHeader.push(item);
    else if (this.references.length > 0 || REFERENCE_IDS.includes(id)) this.references.push(item);
    else this.information.push(item);
  }

  get items(): Item[] {
    const modules = this.modules.map(({ name, items }) => folder("MODULE", items, name));
    return [
      folder("PROJECTINFORMATION", this.information, this.name),
      folder("PROJECTREFERENCES", this.references),
      folder("Modules", [...this.moduleHeader, ...modules], counted(modules.length, "module")),
      ...this.ending,
    ].filter(({ ranges }) => ranges.length > 0);
  }
}
