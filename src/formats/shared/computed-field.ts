import type { Annotation, Field, Value } from "../../core/decode";

/** A field with no bytes of its own, for an entry's `details`. */
export function computedField(name: string, value: Value, annotation?: Annotation): Field {
  return { name, type: "computed", ranges: [], value, ...annotation };
}
