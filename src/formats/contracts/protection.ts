import type { Link } from "../../core/decode";
import type { Job } from "../../core/util";
import type { Parameter, Step } from "../../crypto/trace";

/** A password hash that guards against editing. It hides nothing. */
export interface Protection {
  readonly path: string;
  /** "sheet", "workbook", "write", "document" and so on. */
  readonly kind: string;
  /** What it guards, such as a sheet's name. */
  readonly subject?: string;
  readonly method: string;
  readonly spec: string;
  readonly parameters: readonly Parameter[];
  readonly link?: Link;
  /** `matches` is absent when it could not be checked, and `reason` says why. */
  check(password: string, job: Job): Promise<{ matches?: boolean; reason?: string; steps: readonly Step[] }>;
}
