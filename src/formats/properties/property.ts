import { isZero } from "../../core/bytes";
import { Overrun, type Cursor } from "../../core/decode";
import { UTF16, counted } from "../../core/text";
import { rules } from "./rules";
import { padding, typedValue, type Context } from "./values";

/** [MS-OLEPS] 2.17. Puts the names into `names`. */
export function dictionary(r: Cursor, codePage: number, names?: Map<number, string>): string {
  const count = r.u32("NumEntries");
  r.table("Entries", count, (r) =>
    r.struct("DictionaryEntry", () => {
      const start = r.position;
      const id = r.u32("PropertyIdentifier");
      const length = r.u32("Length", "In characters, with the terminator");
      const name = r.textZ("Name", codePage === UTF16 ? 2 * length : length, codePage);
      if (codePage === UTF16) padding(r, start);
      names?.set(id, name);
      r.summary(() => `${id}: ${name}`);
    }),
  );
  r.summary(() => counted(count, "name"));
  return "";
}

const restIsZero = (r: Cursor): boolean => isZero(r.peek(r.remaining));

/** Reads a property from the bytes up to the next. Writers differ on padding in vectors, so both ways are tried. */
export function property(r: Cursor, context: Context, isDictionary: boolean): void {
  const value = (unaligned?: boolean) => (r: Cursor) => typedValue(r, { ...context, unaligned });
  const names = (r: Cursor): string => dictionary(r, context.codePage);
  // Some writers use identifier 0 for an ordinary value.
  const readings = isDictionary ? [names, value()] : [value(context.unaligned), value(!context.unaligned)];
  const fits = readings.map((read) =>
    r.lookAhead((ahead) => (read(ahead) === undefined ? "bad type" : restIsZero(ahead) ? "whole" : "part")),
  );
  const best = readings[fits.includes("whole") ? fits.indexOf("whole") : fits.indexOf("part")];
  if (best) {
    best(r);
    if (restIsZero(r)) r.blob("Padding");
    return;
  }
  const size = r.remaining;
  try {
    readings[0]?.(r);
  } catch (thrown) {
    // The rest of the document does not depend on a property, so this is milder than other overruns.
    if (!(thrown instanceof Overrun)) throw thrown;
  }
  r.unknown();
  const [subject, fault] = fits[0]
    ? ["type", "has a type that does not exist"]
    : ["size", `needs more than the ${counted(size, "byte")} up to what follows it`];
  r.problem(rules.value, 0, `A property's value ${fault}.`, { subject });
}
