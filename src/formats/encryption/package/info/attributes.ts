import { fromBase64, type Range } from "../../../../core/bytes";
import type { Problem, Report, Severity } from "../../../../core/decode";
import { attributeOf, type XmlElement } from "../../../../core/text";
import { linkTo, type Stored } from "../../../../crypto/recorder";
import { cryptoRules } from "../../../../crypto/rules";

const AGILE_SPEC = "[MS-OFFCRYPTO] 2.3.4.10";

/** Reports what is wrong with the Agile XML, and keeps the first reason why no key can be derived from it. */
export class Faults {
  fatal: string | undefined;

  constructor(private readonly report: Report) {}

  add(severity: Severity, range: Range, subject: string, message: string, more?: Partial<Problem>): void {
    this.report({ rule: cryptoRules.header, severity, message, ranges: [range], subject, spec: AGILE_SPEC, ...more });
  }

  stop(range: Range, subject: string, message: string, more?: Partial<Problem>): undefined {
    this.fatal ??= message;
    this.add("error", range, subject, message, more);
    return undefined;
  }
}

/** The attributes of one element, as typed values with their places. */
export class Attributes {
  constructor(
    private readonly element: XmlElement,
    private readonly faults: Faults,
  ) {}

  private rangeOf(name: string): Range {
    return attributeOf(this.element, name)?.valueRange ?? this.element.range;
  }

  /** `predicate` follows the attribute's name: "is 3; it has to be 4". */
  fault(severity: Severity | "fatal", name: string, predicate: string, more?: Partial<Problem>): undefined {
    const subject = `${this.element.local}.${name}`;
    const message = `${subject} ${predicate}.`;
    if (severity === "fatal") this.faults.stop(this.rangeOf(name), subject, message, more);
    else this.faults.add(severity, this.rangeOf(name), subject, message, more);
    return undefined;
  }

  /** Without a `required` attribute no key can be derived. The others are redundant. */
  text(name: string, required: boolean = true): string | undefined {
    return (
      attributeOf(this.element, name)?.value.trim() ?? this.fault(required ? "fatal" : "error", name, "is missing")
    );
  }

  number(name: string, required: boolean = true): number | undefined {
    const text = this.text(name, required);
    if (text === undefined) return undefined;
    return /^\+?\d+$/.test(text)
      ? Number(text)
      : this.fault(required ? "fatal" : "error", name, "is not an unsigned decimal number");
  }

  bytes(name: string): Stored | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = fromBase64(text);
    if (!value?.length) return this.fault("fatal", name, value ? "is empty" : "is not base64");
    return { value, link: linkTo(this.rangeOf(name)) };
  }

  /** Checks a stated size against the real one. */
  states(name: string, expected: number, why: string): void {
    const found = this.number(name, false);
    if (found !== undefined && found !== expected)
      this.fault("error", name, `is ${found}, but ${why} ${expected} bytes`, { found, expected });
  }
}
