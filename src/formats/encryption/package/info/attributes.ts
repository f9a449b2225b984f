import type { Range } from "../../../../core/bytes";
import type { Severity } from "../../../../core/decode";
import { XMLNS, attributeOf, type XmlAttribute, type XmlElement } from "../../../../core/text";
import { linkTo, type Stored } from "../../../../crypto/recorder";
import { inBits, matchingLengths, type Neighbour } from "../../../../crypto/schemes/header/wrong-length";
import { binaryText } from "./binary-text";
import type { Details, Faults } from "./faults";

/** With any prefix and in any letter case. `checkSchema` reports those. */
export function attributeNamed(element: XmlElement, name: string): XmlAttribute | undefined {
  const isNamed = ({ local, uri }: XmlAttribute): boolean =>
    uri !== XMLNS && local.toLowerCase() === name.toLowerCase();
  return attributeOf(element, name) ?? element.attributes.find(isNamed);
}

/** The attributes of one element, as typed values with their places. */
export class Attributes {
  constructor(
    private readonly element: XmlElement,
    private readonly faults: Faults,
  ) {}

  private rangeOf(name: string): Range {
    return attributeNamed(this.element, name)?.valueRange ?? this.element.range;
  }

  /** `predicate` follows the attribute's name: "is 3; it has to be 4". The same fault in two elements is one finding. */
  fault(severity: Severity | "fatal", name: string, predicate: string, details?: Details): undefined {
    const subject = `${this.element.local}.${name}`;
    const message = `${subject} ${predicate}.`;
    const more = { kind: `${name} ${predicate}`, ...details };
    if (severity === "fatal") this.faults.stop(this.rangeOf(name), subject, message, more);
    else this.faults.add(severity, this.rangeOf(name), subject, message, more);
    return undefined;
  }

  /** Without a `required` attribute no key can be derived. The others are redundant. */
  text(name: string, required: boolean = true): string | undefined {
    return (
      attributeNamed(this.element, name)?.value.trim() ?? this.fault(required ? "fatal" : "error", name, "is missing")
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
    const { value, fault } = binaryText(text) ?? {};
    if (!value?.length) return this.fault("fatal", name, value ? "is empty" : "is not base64");
    if (fault) this.fault(fault.severity, name, fault.predicate, { kind: fault.predicate });
    return { value, link: linkTo(this.rangeOf(name)) };
  }

  /** Checks a stated size against the real one. */
  states(name: string, expected: number, why: string, neighbours: readonly Neighbour[]): void {
    const found = this.number(name, false);
    if (found === undefined || found === expected) return;
    const isInBits = found === 8 * expected;
    const which = matchingLengths(found, isInBits ? [inBits(expected)] : neighbours);
    const predicate = `is ${found}, but ${why} ${expected} bytes${which && `. ${found} is ${which}`}`;
    this.fault("error", name, predicate, { found, expected, ...(isInBits && { kind: "bits" }) });
  }
}
