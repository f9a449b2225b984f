import type { Finding } from "../core/decode/finding";
import type { JobId } from "./structure";

export type { Finding, Severity } from "../core/decode/finding";

export interface FindingView extends Finding {
  /** What its rule demands. */
  readonly explanation: string;
}

export interface FindingCalls {
  /** Decodes everything, verifies what is unlocked and diagnoses what failed. Most severe first. */
  findings(job: JobId): Promise<readonly FindingView[]>;
  /** Pauses `findings` for that many milliseconds. */
  delayFindings(ms: number): Promise<void>;
  /** Markdown for a bug tracker: structure and findings, and no content or secret. */
  report(job: JobId): Promise<string>;
}
