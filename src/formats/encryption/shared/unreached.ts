import type { Step } from "../../../crypto/trace";

/** The steps of a whole derivation that a failed attempt lacks. Their values mean nothing, and are dropped. */
export function unreachedSteps(all: readonly Step[], reached: readonly Step[]): Step[] {
  return all.filter(({ id }) => !reached.some((step) => step.id === id)).map((step) => ({ ...step, value: "" }));
}
