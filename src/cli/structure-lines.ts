import { hex, totalLength, type Range } from "../core/bytes";
import { bugText, type Field, type FieldList, type Item } from "../core/decode";
import { counted, shorten } from "../core/text";
import { writeFields, type FieldWriter } from "../inspection/output/write-fields";
import type { Output } from "./output";

const OFFSET_WIDTH = 8;
const GAP = 2;
/** A structure's fields are two steps in from it, so that they stand apart from the structures under it. */
const FIELD_STEPS = 2;

/** A structure for people: a line for it, and one for each field. */
export class LineWriter implements FieldWriter {
  private fieldDepth = 0;

  constructor(private readonly out: Output) {}

  private start(range: Range | undefined, depth: number, name: string): void {
    const { out } = this;
    if (range) out.offset(range[0]);
    out.spaces((range ? 0 : OFFSET_WIDTH) + GAP * (1 + depth));
    out.escaped(name);
  }

  private remark(text: string | undefined): void {
    if (!text) return;
    this.out.spaces(GAP);
    this.out.escaped(text);
  }

  private value({ type, value, ranges, fields, bug }: Field): void {
    const { out } = this;
    if (value === undefined) return fields || bug ? undefined : out.text(` (${counted(totalLength(ranges), "byte")})`);
    out.text(" = ");
    if (typeof value !== "string") out.text(String(value));
    else if (type === "bytes" || type === "unknown") out.escaped(shorten(value, 129));
    else {
      out.text('"');
      out.escaped(value);
      out.text('"');
    }
  }

  open(field: Field, depth: number): void {
    const { name, type } = field;
    this.start(field.bits ? undefined : field.ranges[0], this.fieldDepth + depth, name);
    if ((type === "unknown" || type === "encrypted") && name !== type) this.out.text(` [${type}]`);
    this.value(field);
    this.remark(field.meaning);
    if (field.bug) this.remark(bugText(field.bug));
    this.out.text("\n");
  }

  close(): void {}

  structure(
    { name, id, spec, ranges }: Item,
    depth: number,
    summary: string | undefined,
    fields: FieldList,
  ): Generator<void> {
    const { out } = this;
    this.start(ranges[0], depth, name);
    if (id !== undefined) {
      out.spaces(1);
      out.text(hex(id, 4));
    }
    this.remark(summary && shorten(summary, 200));
    this.remark(spec);
    out.text("\n");
    this.fieldDepth = depth + FIELD_STEPS;
    return writeFields(fields, this, out);
  }
}
