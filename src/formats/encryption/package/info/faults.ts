import type { Range } from "../../../../core/bytes";
import type { Problem, Severity } from "../../../../core/decode";
import { cryptoRules } from "../../../../crypto/rules";

const AGILE_SPEC = "[MS-OFFCRYPTO] 2.3.4.10";
/** How many further places of one mistake are kept, and named in its message. */
const MAX_REPEATS = 8;

export interface Details extends Partial<Problem> {
  /** Faults of one kind are one mistake, and fold into the first. Without it, those of one subject do. */
  readonly kind?: string;
}

/** Gathers what is wrong with the Agile XML, and keeps the first reason why no key can be derived from it. */
export class Faults {
  fatal: string | undefined;
  private readonly byKind = new Map<string, { first: Problem; repeats: Problem[] }>();

  add(severity: Severity, range: Range, subject: string, message: string, details: Details = {}): void {
    const { kind = subject, ...more } = details;
    const problem = {
      rule: cryptoRules.header,
      severity,
      message,
      ranges: [range],
      subject,
      spec: AGILE_SPEC,
      ...more,
    };
    const key = `${severity} ${kind}`;
    const repeats = this.byKind.get(key)?.repeats;
    if (!repeats) this.byKind.set(key, { first: problem, repeats: [] });
    else if (repeats.length < MAX_REPEATS) repeats.push(problem);
  }

  stop(range: Range, subject: string, message: string, details?: Details): undefined {
    this.fatal ??= message;
    this.add("error", range, subject, message, details);
    return undefined;
  }

  /** One for each mistake. */
  problems(): Problem[] {
    return Array.from(this.byKind.values(), ({ first, repeats }) => {
      const others = new Set(repeats.map(({ subject }) => subject).filter((subject) => subject !== first.subject));
      const also = others.size > 0 ? ` Likewise ${[...others].join(", ")}.` : "";
      return { ...first, message: first.message + also, ranges: [first, ...repeats].flatMap(({ ranges }) => ranges) };
    });
  }
}
