import type { Problem, Rule } from "./finding";

type Broken = Pick<Problem, "rule" | "message"> & Partial<Problem>;

/** What the specification demands of an integer. Unlike a label, it is applied also when no field is made. */
export class Constraint {
  constructor(readonly check: (found: number, name: string) => Broken | undefined) {}
}

type Message = (found: number, name: string) => string;

export function mustBe(expected: number, rule: Rule, message: Message, more?: Partial<Problem>): Constraint {
  return new Constraint((found, name) =>
    found === expected ? undefined : { rule, message: message(found, name), expected, ...more },
  );
}

export function atMost(expected: number, rule: Rule, message: Message, more?: Partial<Problem>): Constraint {
  return new Constraint((found, name) =>
    found <= expected ? undefined : { rule, message: message(found, name), expected, ...more },
  );
}
