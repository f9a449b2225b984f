import type { Range } from "../bytes/range";

export type Value = string | number | boolean;

/** Somewhere to go. */
export interface Link {
  /** The stream; the same one when absent. */
  readonly path?: string;
  readonly offset: number;
  /** With a length, those bytes are selected. Without, the structure that holds `offset` is. */
  readonly length?: number;
}

/** What a decoder knows about a field, beyond its value. */
export interface Annotation {
  /** The value in words: a name from an enumeration, a cell, a date. */
  meaning?: string;
  /** What the field is for. */
  description?: string;
  spec?: string;
  link?: Link;
  /** #RRGGBB, shown as a swatch. */
  colour?: string;
  /** The characters that this field gives to the text of the nearest enclosing field with a text value. */
  textSpan?: Range;
}

export interface Field extends Annotation {
  name: string;
  /**
   * "u16", "text", "struct" and so on. "bytes" is what the format itself defines as plain bytes, "unknown" is what is
   * not decoded, and "encrypted" is what is locked.
   */
  type: string;
  /** Several for a field that is stored in pieces; none for a computed value. */
  ranges: Range[];
  value?: Value;
  /** For part of an integer: its lowest bit and its width. */
  bits?: readonly [first: number, count: number];
  fields?: FieldList;
  /** The message of an `inspector.bug` that was met in making or labelling it. */
  bug?: string;
}

/** An array of fields, or a table that decodes each on demand. */
export interface FieldList extends Iterable<Field> {
  readonly length: number;
  at(index: number): Field | undefined;
  /** The first and the last index that may have bytes in the stretch. Absent where every field has to be asked. */
  between?(offset: number, length: number): readonly [first: number, last: number];
}

/** A description, an annotation, or a function that makes the meaning or the annotation from the value. */
export type Label<T> = string | Annotation | ((value: T) => string | Annotation | undefined) | undefined;

export function annotate<T>(target: Annotation, label: Label<T>, value: T): void {
  if (typeof label === "string") target.description = label;
  else if (typeof label === "object") Object.assign(target, label);
  else {
    const made = label?.(value);
    if (typeof made === "string") target.meaning = made;
    else Object.assign(target, made);
  }
}
