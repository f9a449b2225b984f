import { toHex } from "../../../../core/bytes";
import type { Job } from "../../../../core/util";
import { withMistakes, type Explanation } from "../../../../crypto/diagnosis/mistake";
import { Search, type SearchDepth, type Test } from "../../../../crypto/diagnosis/search";
import { Recorder } from "../../../../crypto/recorder";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { Step } from "../../../../crypto/trace";
import { MIN_DIGITS, indexOf, type Reading } from "./readings";
import { stepsOf, type LogSubject } from "./subject";

/** Whether a mistake may have made it. */
export function isSuspect({ kind, index, values: [value = ""], printed: { label, isCut }, known }: Reading): boolean {
  if (kind === "right") return index !== undefined;
  if (value.length < MIN_DIGITS || (/^(..)\1*$/.test(value) && !/iv/i.test(label))) return false;
  if (kind !== "part" || value.length > (known?.value.length ?? 0)) return true;
  // Logs often show the start of a value. Only a key can be wrong for being short.
  return !isCut && /key/i.test(label) && !/first|prefix|\[:|\.\./i.test(label);
}

/** The step of a mistaken derivation that a suspect is. */
function stepOf(steps: readonly Step[], { values, kind, index }: Reading): Step | undefined {
  const isIt = (step: Step, value: string): boolean =>
    step.value === value || (kind === "other" && value.length >= 2 * MIN_DIGITS && step.value.startsWith(value));
  // A value that was decrypted from the file is right with its padding too.
  const isPadded = ({ inputs }: Step): boolean => kind === "part" && /encrypted/.test(inputs?.join() ?? "");
  const fitting = steps.filter(
    (step) =>
      !isPadded(step) &&
      (index === undefined || (indexOf(step) ?? (kind === "other" ? index : -1)) === index) &&
      values.some((value) => isIt(step, value)),
  );
  return fitting.find((step) => values.includes(step.value)) ?? fitting[0];
}

/** Searches for the mistakes that give a log's values. */
export class LogSearch {
  readonly search: Search<Variation>;
  private suspects: readonly Reading[];

  constructor(
    private readonly subject: LogSubject,
    private readonly right: readonly Step[],
    private readonly readings: readonly Reading[],
    private readonly depth: SearchDepth,
    private readonly job: Job,
  ) {
    this.search = new Search(subject.base, depth, job);
    this.suspects = readings.filter(isSuspect);
  }

  private isChanged = ({ id, value }: Step): boolean => this.right.find((step) => step.id === id)?.value !== value;

  /** A mistake was not made if it would have changed a right value that the log goes on to print. */
  private isContradicted(steps: readonly Step[], suspect: Reading, { id }: Step): boolean {
    const later = this.readings.slice(id === "password" ? 0 : this.readings.indexOf(suspect) + 1);
    return later.some(({ known, ...reading }) => {
      const step = known && !isSuspect({ known, ...reading }) && this.right.find((each) => each.id === known.id);
      return step && reading.kind !== "near" && step.id !== id && !steps.some(({ value }) => value === step.value);
    });
  }

  /** The suspects that a variation gives, each with its step. */
  async reproduced(variation: Variation, suspects: readonly Reading[]): Promise<Map<Reading, Step>> {
    const steps = await stepsOf(this.subject.record, variation, this.job);
    const changed = steps.filter(this.isChanged);
    return new Map(
      suspects.flatMap((suspect) => {
        const step = stepOf(changed, suspect);
        return step && !this.isContradicted(steps, suspect, step) ? [[suspect, step] as const] : [];
      }),
    );
  }

  async run(): Promise<void> {
    for (const { record, ...stage } of this.subject.stages) {
      while (this.suspects.length > 0) {
        const { suspects } = this;
        const starts = new Set(suspects.flatMap(({ values }) => values.map((value) => value.slice(0, MIN_DIGITS))));
        const keeps = (value: Uint8Array): boolean => starts.has(toHex(value.subarray(0, MIN_DIGITS / 2)));
        const passes: Test<Variation>["passes"] = async (variation, job) => {
          const steps = (await stepsOf(record, variation, job, new Recorder(keeps))).filter(this.isChanged);
          const given = steps.length > 0 ? suspects.filter((suspect) => stepOf(steps, suspect)) : [];
          return given.length > 0 && (await this.reproduced(variation, given)).size > 0;
        };
        // What is left after a mistake is mostly other bytes, for which pairs would be tried in vain.
        const maxTogether = this.search.explanations[0]?.length && this.depth !== "deep" ? 1 : 2;
        if (!(await this.search.explain({ ...stage, passes, maxTogether }))) break;
        const all = this.readings.filter(isSuspect);
        await this.search.keepBest(async (variation) => (await this.reproduced(variation, all)).size);
        const given = await this.reproduced(this.search.variation, suspects);
        if (given.size === 0) break;
        this.suspects = suspects.filter((suspect) => !given.has(suspect));
      }
    }
  }

  /** The values that some mistakes give. One that looked right may turn out to belong to another step. */
  async wrongValues(mistakes: Explanation): Promise<Map<Reading, Step>> {
    if (mistakes.length === 0) return new Map();
    const variation = withMistakes(this.subject.base, mistakes);
    const values = new Set(
      (await stepsOf(this.subject.record, variation, this.job))
        .filter((step) => !this.isChanged(step))
        .map(({ value }) => value),
    );
    const candidates = this.readings.filter(
      (each) => isSuspect(each) || (each.known && each.kind === "right" && !values.has(each.known.value)),
    );
    return this.reproduced(variation, candidates);
  }
}
