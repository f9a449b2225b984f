import { toHex } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { Job } from "../../../core/util";
import { withMistakes, type Explanation } from "../../../crypto/diagnosis/mistake";
import { printedValues } from "../../../crypto/diagnosis/printed-bytes";
import { Search, type SearchDepth, type Test } from "../../../crypto/diagnosis/search";
import { causesOf } from "../../../crypto/diagnosis/wording";
import { Recorder } from "../../../crypto/recorder";
import { cryptoRules } from "../../../crypto/rules";
import type { Variation } from "../../../crypto/schemes/variation";
import type { Step } from "../../../crypto/trace";
import type { LogResult, LogValue } from "../../contracts";
import { MIN_DIGITS, commonBytes, indexOf, readLog, type Known, type Quotable, type Reading } from "./log-values";

/** Runs a derivation for its steps, whether or not its checks pass. */
export type Record = (variation: Variation, trace: Recorder, job: Job) => Promise<void>;

/** Mistakes that are searched together, and as much of the derivation as shows them. */
export interface LogStage extends Pick<Test<Variation>, "mistakes" | "prepare" | "limit"> {
  readonly record: Record;
}

/** What a scheme gives for a log to be checked against. */
export interface LogSubject {
  readonly base: Variation;
  /** The whole derivation. */
  readonly record: Record;
  readonly stages: readonly LogStage[];
  /** Right values that are no steps: constants, whose id is empty, further rounds, and later blocks' keys. */
  readonly others: readonly Known[];
  readonly quotable: readonly Quotable[];
}

/** Of a longer log, as many values from each end are read. */
export const VALUES_AT_EACH_END = 1000;

const STEP_WORDS = /hash|key|(?<![a-z])iv|salt|verifier|hmac|digest|spin|final|secret|\bh_?(\d+|n)\b/i;
const OTHER_WORDS = /file|output|content|document|checksum|sum\b|etag|(?<![a-z])id\b|request|session|trace|cache|api/i;

/** Whether a mistake may have made it. */
function isSuspect({ kind, index, values: [value = ""], printed: { label, isCut }, known }: Reading): boolean {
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
  const fitting = steps.filter(
    (step) => (index === undefined || indexOf(step) === index) && values.some((value) => isIt(step, value)),
  );
  return fitting.find((step) => values.includes(step.value)) ?? fitting[0];
}

async function stepsOf(record: Record, variation: Variation, job: Job, trace = new Recorder()): Promise<Step[]> {
  await record(variation, trace, job);
  return trace.steps;
}

/** Searches for the mistakes that give a log's values. */
class LogSearch {
  readonly search: Search<Variation>;
  private suspects: readonly Reading[];

  constructor(
    private readonly subject: LogSubject,
    private readonly right: readonly Step[],
    private readonly readings: readonly Reading[],
    depth: SearchDepth,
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
        if (!(await this.search.explain({ ...stage, passes, maxTogether: 2 }))) break;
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

/** The first value that is labelled as a step but is none, with no right result after it. */
function firstUnknown(readings: readonly Reading[], right: readonly Step[]): Reading | undefined {
  const isResult = ({ kind, known }: Reading): boolean =>
    kind !== "near" && right.some(({ id, inputs }) => id === known?.id && inputs?.length);
  return readings.slice(readings.findLastIndex(isResult) + 1).find((reading) => {
    const { kind, values, printed } = reading;
    if (readings.length === 1 || kind === "near") return kind === "near" || kind === "other";
    const hasLength = values.some((value) => right.some((step) => step.value.length === value.length));
    const isLabelled = STEP_WORDS.test(printed.label) && !OTHER_WORDS.test(printed.label);
    return kind === "other" && isSuspect(reading) && hasLength && isLabelled;
  });
}

function unknownProblem(reading: Reading, readings: readonly Reading[], tried: string): Problem {
  const last = readings.slice(0, readings.indexOf(reading)).findLast(({ kind, known }) => kind === "right" && known);
  const known = last
    ? `The last right value before it is ${last.known?.name}, on line ${last.printed.line}.`
    : "No value before it is right, so print an earlier step: a hash changes wholly with its input.";
  const remaining =
    "It may come from a mistake that was not tried, from another password or file, or be no step at all.";
  const message = [`Line ${reading.printed.line} of your log is ${reading.detail}.`, known, tried, remaining];
  return { rule: cryptoRules.unknownValue, message: message.filter(Boolean).join(" "), ranges: [], subject: "log" };
}

/** Hex on consecutive lines is one wrapped value, or one on each line. The reading with more right values wins. */
function bestReading(
  text: string,
  right: readonly Step[],
  subject: LogSubject,
): { readings: Reading[]; count: number } {
  const read = (each: string): { readings: Reading[]; count: number; score: number } => {
    const all = printedValues(each);
    const ends =
      all.length > 2 * VALUES_AT_EACH_END
        ? [...all.slice(0, VALUES_AT_EACH_END), ...all.slice(-VALUES_AT_EACH_END)]
        : all;
    const readings = readLog(ends, right, subject.others, subject.quotable);
    return { readings, count: all.length, score: readings.filter(({ kind }) => kind === "right").length };
  };
  const joined = read(text);
  if (joined.score === joined.readings.length) return joined;
  const apart = read(text.replace(/(?<=[\da-f]) ?(?=\r?\n)/gi, " ;"));
  return apart.score > joined.score ? apart : joined;
}

/** Sets each value that the user's code printed beside its step, and names the mistakes that give the wrong ones. */
export async function checkLog(subject: LogSubject, text: string, depth: SearchDepth, job: Job): Promise<LogResult> {
  const right = await stepsOf(subject.record, subject.base, job);
  const { readings, count } = bestReading(text, right, subject);
  const isLong = count > readings.length;
  const logSearch = new LogSearch(subject, right, readings, depth, job);
  await logSearch.run();
  const { explanations, canGoDeeper, triedText } = logSearch.search;
  const best = explanations[0] ?? [];
  const wrong = await logSearch.wrongValues(best);

  const firsts = new Set<Reading>();
  const problems: Problem[] = [];
  for (const cause of causesOf(explanations, "decryptor")) {
    const without = await logSearch.wrongValues(best.filter((mistake) => !cause.mistakes.includes(mistake)));
    const [reading, step] = [...wrong].find(([each]) => !without.has(each)) ?? [];
    if (!reading || !step) continue;
    firsts.add(reading);
    const message = `Line ${reading.printed.line} of your log is a wrong value for “${step.name}”. It comes from a decryptor that ${cause.did}. ${cause.rest(step.spec)}`;
    problems.push({ rule: cause.rule, message, spec: step.spec, ranges: [], subject: "log" });
  }
  const rest = readings.filter((reading) => !wrong.has(reading));
  const unknown = firstUnknown(rest, right);
  if (unknown) problems.push(unknownProblem(unknown, rest, triedText));

  const values = readings.map((reading): LogValue => {
    const {
      printed: { line, label },
      kind,
      known,
      detail,
    } = reading;
    const step = wrong.get(reading);
    const value = reading.values.find((each) => step?.value.startsWith(each)) ?? reading.values[0] ?? "";
    const isRight = kind === "right" || kind === "part";
    const own = step ? right.find(({ id }) => id === step.id) : kind === "near" ? known : undefined;
    const place = {
      line,
      label,
      value,
      step: step?.id ?? (known?.id || undefined),
      firstDifference: own && commonBytes(value, own.value),
    };
    if (step) return { ...place, verdict: firsts.has(reading) ? "wrong" : "follows", detail: step.name };
    return {
      ...place,
      verdict: isRight ? "right" : kind === "near" && reading === unknown ? "wrong" : "unknown",
      detail,
    };
  });
  const cutNote = isLong
    ? ` Of its ${counted(count, "value")}, the first and the last ${VALUES_AT_EACH_END} were read.`
    : "";
  return { values, problems, summary: summaryOf(values) + cutNote, canGoDeeper: canGoDeeper && unknown !== undefined };
}

function summaryOf(values: readonly LogValue[]): string {
  const [only, second] = values;
  if (!only) return "No bytes were found in this text.";
  if (!second)
    return only.verdict === "wrong" && only.step
      ? `It is wrong: ${only.detail}.`
      : `It ${only.detail.startsWith("holds") ? "" : "is "}${only.detail}.`;
  const words = { right: "right", wrong: "wrong", follows: "wrong as a result", unknown: "not recognised" } as const;
  const counts = Object.entries(words).flatMap(([verdict, word]) => {
    const count = values.filter((value) => value.verdict === verdict).length;
    return count ? `${count} ${word}` : [];
  });
  const wrong = values.find(({ verdict }) => verdict === "wrong");
  return `${counted(values.length, "value")}: ${counts.join(", ")}.${wrong ? ` The first wrong one is on line ${wrong.line}.` : ""}`;
}
