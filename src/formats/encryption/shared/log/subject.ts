import type { Job } from "../../../../core/util";
import type { Test } from "../../../../crypto/diagnosis/search";
import { Recorder } from "../../../../crypto/recorder";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { Step } from "../../../../crypto/trace";
import type { Known, Quotable } from "./readings";

/** Runs a derivation for its steps, whether or not its checks pass. */
export type Replay = (variation: Variation, trace: Recorder, job: Job) => Promise<void>;

/** Mistakes that are searched together, and as much of the derivation as shows them. */
export interface LogStage extends Pick<Test<Variation>, "mistakes" | "prepare" | "bytesRead"> {
  readonly record: Replay;
}

/** What a scheme gives for a log to be checked against. */
export interface LogSubject {
  readonly base: Variation;
  /** The whole derivation. */
  readonly record: Replay;
  readonly stages: readonly LogStage[];
  /** Right values that are no steps: constants, whose id is empty, further rounds, and later blocks' keys. */
  readonly others: readonly Known[];
  readonly quotable: readonly Quotable[];
}

/** Of a longer log, as many values from each end are read. */
export const VALUES_AT_EACH_END = 1000;

export async function stepsOf(
  record: Replay,
  variation: Variation,
  job: Job,
  trace: Recorder = new Recorder(),
): Promise<Step[]> {
  await record(variation, trace, job);
  return trace.steps;
}
