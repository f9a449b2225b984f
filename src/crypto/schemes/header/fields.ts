import { hex } from "../../../core/bytes";
import type { Cursor, Problem, Severity } from "../../../core/decode";
import { grouped } from "../../../core/text";
import { rangeOf, stored, type Stored } from "../../recorder";
import { cryptoRules } from "../../rules";
import { swapped32, whichLength, type Neighbour } from "./wrong-length";

/** Reports the fields of an encryption header that break the rules of one section of [MS-OFFCRYPTO]. */
export class FieldChecks {
  constructor(
    private readonly r: Cursor,
    private readonly section: string,
  ) {}

  report(severity: Severity, name: string, field: Stored<unknown>, message: string, more?: Partial<Problem>): void {
    const place = { ranges: [rangeOf(field)], severity, spec: `[MS-OFFCRYPTO] ${this.section}`, subject: name };
    this.r.problem(cryptoRules.header, this.r.position, message, { ...place, ...more });
  }

  value(holds: boolean, name: string, field: Stored<number>, expected: string, severity: Severity): void {
    if (holds) return;
    const found = hex(field.value);
    this.report(severity, name, field, `${name} is ${found}; it has to be ${expected}.`, { found, expected });
  }

  /** `meaning` says what the field has to measure. */
  length(
    severity: Severity,
    name: string,
    field: Stored<number>,
    [expected, meaning]: Neighbour,
    neighbours: readonly Neighbour[],
  ): void {
    const found = field.value;
    if (found === expected) return;
    const which = whichLength(found, [...neighbours, [swapped32(expected), "the right number, stored big-endian"]]);
    const message = `${name} is ${grouped(found)}.${which} It has to be ${grouped(expected)}, ${meaning}.`;
    this.report(severity, name, field, message, { found, expected });
  }

  /** All such fields of a header fold into one finding. */
  bigEndian(name: string, field: Stored<unknown>, meant: string): void {
    const message = `${name} is ${meant} in big-endian byte order. Every number in the header has to be little-endian.`;
    this.report("error", "byte order", field, message);
  }

  /** Reads a 32-bit number. One that is valid only as big-endian is reported, and taken so. */
  number(name: string, isValid: (value: number) => boolean, read: (name: string) => number): Stored<number> {
    const field = stored(this.r, () => read(name));
    const value = swapped32(field.value);
    if (isValid(field.value) || !isValid(value)) return field;
    this.bigEndian(name, field, `${grouped(value)} (${hex(value)})`);
    return { ...field, value };
  }
}
