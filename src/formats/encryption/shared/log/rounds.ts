import { toHex } from "../../../../core/bytes";
import { grouped } from "../../../../core/text";
import type { Job } from "../../../../core/util";
import type { Mistake } from "../../../../crypto/diagnosis/mistake";
import { Recorder } from "../../../../crypto/recorder";
import { needsOwnLoop, type PasswordHash } from "../../../../crypto/schemes/password-hash";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { Known } from "./readings";
import { VALUES_AT_EACH_END, type LogStage } from "./subject";

const FIRST_STEPS = ["password", "salt", "h0", "h1", "h2"];

/** The first rounds need no long loop, so any two mistakes that they show are found without a deep search. */
export function firstRoundsStage(passwordHash: PasswordHash, mistakes: readonly Mistake[]): LogStage {
  const { spinCount } = passwordHash.declared;
  return {
    mistakes: mistakes
      .filter(({ variation }) => variation.rounds === undefined && needsOwnLoop(variation, spinCount))
      .map((mistake) => ({ ...mistake, isSlow: false })),
    async record(variation, trace, job) {
      const own = new Recorder(trace.keeps);
      await passwordHash.iterated({ ...variation, rounds: Math.min(3, spinCount) }, own, job);
      trace.steps.push(...own.steps.filter(({ id }) => FIRST_STEPS.includes(id)));
    },
  };
}

/** The rounds that logs print: the first, the last, and each thousandth, counted from 0 or from 1. */
export async function printedRounds(passwordHash: PasswordHash, base: Variation, job: Job): Promise<Known[]> {
  const last = base.rounds ?? passwordHash.declared.spinCount;
  const counts = Array.from({ length: VALUES_AT_EACH_END }, (_, n) => [n, last - n, 1000 * n, 1000 * n + 1]).flat();
  const rounds = await passwordHash.roundsAt(
    counts.filter((count) => count > 2 && count < last - 1),
    base,
    job,
  );
  return [...rounds].map(([count, value]) => ({ id: `h${count}`, name: `H${grouped(count)}`, value: toHex(value) }));
}
