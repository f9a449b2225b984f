import type { Problem } from "../../../../core/decode";
import { counted, grouped } from "../../../../core/text";
import type { Job } from "../../../../core/util";
import { printedValues } from "../../../../crypto/diagnosis/printed-bytes";
import type { SearchDepth } from "../../../../crypto/diagnosis/search";
import { causesOf } from "../../../../crypto/diagnosis/wording";
import { cryptoRules } from "../../../../crypto/rules";
import type { Step } from "../../../../crypto/trace";
import type { LogResult, LogValue, LogVerdict } from "../../../contracts";
import { commonBytes, readLog, type Reading } from "./readings";
import { LogSearch, isSuspect } from "./search";
import { VALUES_AT_EACH_END, stepsOf, type LogSubject } from "./subject";

export { firstRoundsStage, printedRounds } from "./rounds";
export { VALUES_AT_EACH_END, type LogStage, type LogSubject, type Replay } from "./subject";

const STEP_WORDS = /hash|key|(?<![a-z])iv|salt|verifier|hmac|digest|spin|final|secret|\bh_?(\d+|n)\b/i;
const OTHER_WORDS = /file|output|content|document|checksum|sum\b|etag|(?<![a-z])id\b|request|session|trace|cache|api/i;

/** The first value that is labelled as a step but is none, with no right result after it. */
function firstUnknown(readings: readonly Reading[], right: readonly Step[], isAlone: boolean): Reading | undefined {
  const stepOf = (id: string | undefined): Step | undefined => right.find((step) => step.id === id);
  // An IV can be right while the key is wrong.
  const needsNoKey = (step: Step | undefined): boolean =>
    step?.link !== undefined ||
    (Boolean(step?.inputs?.length) && (step?.inputs ?? []).every((id) => needsNoKey(stepOf(id))));
  const isResult = ({ kind, known }: Reading): boolean =>
    kind !== "near" && known?.id !== "password" && stepOf(known?.id) !== undefined && !needsNoKey(stepOf(known?.id));
  return readings.slice(readings.findLastIndex(isResult) + 1).find((reading) => {
    const { kind, values, printed } = reading;
    if (isAlone || kind === "near") return kind === "near" || kind === "other";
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

/** A mistake can rename a step, as one round too many does. */
const nameOf = ({ id, name }: Step, right: readonly Step[]): string =>
  right.find((step) => step.id === id)?.name ?? name;

/** `step` is the one that a mistake makes it. */
function logValue(reading: Reading, verdict: LogVerdict, step: Step | undefined, right: readonly Step[]): LogValue {
  const { printed, kind, known, values } = reading;
  const value = values.find((each) => step?.value.startsWith(each)) ?? values[0] ?? "";
  const own = step ? right.find(({ id }) => id === step.id) : kind === "near" ? known : undefined;
  return {
    line: printed.line,
    label: printed.label,
    value,
    verdict,
    step: step?.id ?? (known?.id || undefined),
    detail: step ? nameOf(step, right) : reading.detail,
    firstDifference: own && commonBytes(value, own.value),
  };
}

const VERDICT_WORDS = { right: "right", wrong: "wrong", follows: "wrong as a result", unknown: "not recognised" };

/** `count` includes the values that were not read. */
function summaryOf(values: readonly LogValue[], count: number): string {
  const [only] = values;
  if (!only) return "No bytes were found in this text.";
  if (count === 1) return `It is ${VERDICT_WORDS[only.verdict]}: ${only.detail}.`;
  const counts = Object.entries(VERDICT_WORDS).flatMap(([verdict, word]) => {
    const { length } = values.filter((value) => value.verdict === verdict);
    return length ? `${grouped(length)} ${word}` : [];
  });
  if (count > values.length) counts.push(`${grouped(count - values.length)} in the middle not read`);
  const wrong = values.find(({ verdict }) => verdict === "wrong");
  return `${counted(count, "value")}: ${counts.join(", ")}.${wrong ? ` The first wrong one is on line ${wrong.line}.` : ""}`;
}

/** Sets each value that the user's code printed beside its step, and names the mistakes that give the wrong ones. */
export async function checkLog(subject: LogSubject, text: string, depth: SearchDepth, job: Job): Promise<LogResult> {
  const right = await stepsOf(subject.record, subject.base, job);
  const { readings, count } = bestReading(text, right, subject);

  const logSearch = new LogSearch(subject, right, readings, depth, job);
  await logSearch.run();
  const { explanations, canSearchDeeper, triedText } = logSearch.search;
  const best = explanations[0] ?? [];
  const wrong = await logSearch.wrongValues(best);

  const firsts = new Set<Reading>();
  const problems: Problem[] = [];
  for (const cause of causesOf(explanations, "decryptor")) {
    const without = await logSearch.wrongValues(best.filter((mistake) => !cause.mistakes.includes(mistake)));
    const [reading, step] = [...wrong].find(([each]) => !without.has(each)) ?? [];
    if (!reading || !step) continue;
    firsts.add(reading);
    const message = `Line ${reading.printed.line} of your log is a wrong value for “${nameOf(step, right)}”. It comes from a decryptor that ${cause.did}. ${cause.rest(step.spec)}`;
    problems.push({ rule: cause.rule, message, spec: step.spec, ranges: [], subject: "log" });
  }

  // Once a mistake is found, further unknown values may follow from it.
  const unknown = problems.length > 0 ? undefined : firstUnknown(readings, right, count === 1);
  if (unknown) problems.push(unknownProblem(unknown, readings, triedText));

  const verdictOf = (reading: Reading): LogVerdict => {
    if (wrong.has(reading)) return firsts.has(reading) ? "wrong" : "follows";
    if (reading.kind === "right" || reading.kind === "part") return "right";
    return reading === unknown && reading.kind === "near" ? "wrong" : "unknown";
  };
  const values = readings.map((reading) => logValue(reading, verdictOf(reading), wrong.get(reading), right));
  return {
    values,
    problems,
    summary: summaryOf(values, count),
    canSearchDeeper: canSearchDeeper && unknown !== undefined,
  };
}
