import type { Field, FieldList } from "../../core/decode";

/** Where text goes, piece by piece. */
export interface TextSink {
  text(text: string): void;
  /** Whether what it holds should be passed on before more is written. */
  readonly full: boolean;
}

/** How a field is written: what comes before its own fields, and what after. `depth` starts at 0. */
export interface FieldWriter {
  open(field: Field, depth: number, first: boolean): void;
  close(field: Field): void;
}

/** Stops whenever `out` is full, so that a table of a million entries is never held whole. */
export function* writeFields(fields: FieldList, writer: FieldWriter, out: TextSink): Generator<void> {
  const above: { list: FieldList; next: number; owner: Field }[] = [];
  for (let list = fields, next = 0; ;) {
    const field = next >= list.length ? undefined : Array.isArray(list) ? (list[next++] as Field) : list.at(next++);
    if (field) {
      writer.open(field, above.length, next === 1);
      if (field.fields?.length) {
        above.push({ list, next, owner: field });
        list = field.fields;
        next = 0;
      } else writer.close(field);
      if (out.full) yield;
    } else {
      const outer = above.pop();
      if (!outer) return;
      writer.close(outer.owner);
      ({ list, next } = outer);
    }
  }
}
