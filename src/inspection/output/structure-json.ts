import type { Range } from "../../core/bytes";
import { coreRules, type Field, type FieldList, type Item } from "../../core/decode";
import { escapeJson } from "../../core/text";
import { writeFields, type FieldWriter, type TextSink } from "./write-fields";

/** Anything but printable ASCII that is no quote and no backslash. */
const NEEDS_ESCAPES = /[^ !#-[\]-~]/;

const jsonOf = (value: unknown): string => escapeJson(JSON.stringify(value));

/** A dump has millions of fields, and writing their JSON piece by piece is faster than JSON.stringify. */
export class JsonWriter implements FieldWriter {
  constructor(private readonly out: TextSink) {}

  /** `key` is the text that comes before the value. An absent value leaves it out. */
  private member(key: string, value: Field["value"]): void {
    if (value === undefined) return;
    const { out } = this;
    out.text(key);
    if (typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value))) out.text(String(value));
    else if (typeof value === "string" && NEEDS_ESCAPES.test(value)) out.text(jsonOf(value));
    else {
      out.text('"');
      out.text(String(value));
      out.text('"');
    }
  }

  private ranges(ranges: readonly Range[]): void {
    const [first] = ranges;
    if (!first || ranges.length > 1) return this.out.text(`,"ranges":${JSON.stringify(ranges)}`);
    this.member(',"ranges":[[', first[0]);
    this.member(",", first[1]);
    this.out.text("]]");
  }

  open(
    { name, type, ranges, value, meaning, bits, colour, link, bug, fields }: Field,
    _: number,
    first: boolean,
  ): void {
    this.member(first ? '{"name":' : ',{"name":', name);
    this.member(',"type":', type);
    this.ranges(ranges);
    this.member(',"value":', value);
    this.member(',"meaning":', meaning);
    if (bits) this.out.text(`,"bits":[${bits[0]},${bits[1]}]`);
    this.member(',"colour":', colour);
    if (link) this.out.text(`,"link":${jsonOf(link)}`);
    if (bug) this.out.text(`,"problem":${jsonOf({ rule: coreRules.bug.id, message: bug })}`);
    if (fields?.length) this.out.text(',"fields":[');
  }

  close({ fields }: Field): void {
    this.out.text(fields?.length ? "]}" : "}");
  }

  field(field: Field): Generator<void> {
    return writeFields([field], this, this.out);
  }

  *structure(path: string, item: Item, summary: string | undefined, fields: FieldList): Generator<void> {
    this.member('{"path":', path);
    this.member(',"name":', item.name);
    this.member(',"id":', item.id);
    this.member(',"group":', item.group);
    this.member(',"spec":', item.spec);
    this.member(',"summary":', summary);
    this.ranges(item.ranges);
    this.out.text(',"fields":[');
    yield* writeFields(fields, this, this.out);
    this.out.text("]}");
  }
}
