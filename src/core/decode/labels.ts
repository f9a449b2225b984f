import { hex } from "../bytes/bytes";
import { annotate, type Annotation, type Label } from "./field";

export type Names = Readonly<Record<number, string>> | readonly string[];

/** Names a value from an enumeration. */
export function oneOf(names: Names): (value: number) => string {
  return (value) => names[value] ?? `unknown value ${hex(value)}`;
}

export function inHex(digits: number): (value: number) => string {
  return (value) => hex(value, digits);
}

/** A number with the symbol of its unit: `unit("ms")`. */
export function unit(name: string): (value: number) => string {
  return (value) => `${value} ${name}`;
}

/** A unit that has a plural: "1 byte", "2 bytes". */
export function units(noun: string, plural: string = `${noun}s`): (value: number) => string {
  return (value) => `${value} ${value === 1 ? noun : plural}`;
}

export const yesNo = oneOf(["no", "yes"]);

/** An offset in the same stream, or in the one at `path`, of the structure named. */
export function pointsTo(name: string, path?: string): (value: number) => Annotation {
  return (offset) => ({ meaning: `${name} at ${hex(offset)}`, link: { path, offset } });
}

/** Several labels as one, for a kind of field that recurs. */
export function all<T>(...labels: readonly Label<T>[]): (value: T) => Annotation {
  return (value) => {
    const annotation: Annotation = {};
    for (const label of labels) annotate(annotation, label, value);
    return annotation;
  };
}
