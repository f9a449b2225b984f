import type { Step } from "../../src/protocol";

/** The steps in their order, under each heading as it comes. */
export function byStage(steps: readonly Step[]): { stage: string | undefined; steps: Step[] }[] {
  const stages: { stage: string | undefined; steps: Step[] }[] = [];
  for (const step of steps) {
    const last = stages.at(-1);
    if (last && (step.stage ?? last.stage) === last.stage) last.steps.push(step);
    else stages.push({ stage: step.stage, steps: [step] });
  }
  return stages;
}

/** The first byte at which two values in hex differ, or nothing when they are equal. */
export function firstDifference(a: string, b: string): number | undefined {
  if (a === b) return undefined;
  let at = 0;
  while (a[at] === b[at]) at++;
  return at >> 1;
}

/** The recorded steps and then those that would have followed, with the ids of the latter. */
export function withUnreached(
  recorded: readonly Step[],
  following: readonly Step[] = [],
): { steps: readonly Step[]; unreached: ReadonlySet<string> } {
  const rest = following.filter(({ id }) => !recorded.some((step) => step.id === id));
  return { steps: [...recorded, ...rest], unreached: new Set(rest.map(({ id }) => id)) };
}
