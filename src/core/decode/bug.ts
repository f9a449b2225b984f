import type { Range } from "../bytes/range";
import { UserError } from "../util/errors";
import type { Field } from "./field";
import type { Problem, Report } from "./finding";
import { coreRules } from "./rules";

/** A decoder's own failure, told apart from damage in the file. A `UserError` is none, and is thrown on. */
export function bugProblem(what: string, thrown: unknown, ranges: readonly Range[]): Problem {
  if (thrown instanceof UserError) throw thrown;
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  const message = `OLE Inspector failed on ${what}: ${reason}. This is a bug in the inspector, not a fault of the file.`;
  return { rule: coreRules.bug, message, ranges, subject: what };
}

export const isBug = ({ rule }: Problem): boolean => rule === coreRules.bug;

export function onlyBugs(report: Report): Report {
  return (problem) => (isBug(problem) ? report(problem) : undefined);
}

/** A bug's message, under the id that it has among the findings. */
export const bugText = (message: string): string => `${coreRules.bug.id}: ${message}`;

/** Shows a bug that belongs to no one field. */
export function failureField(message: string): Field {
  return { name: "failure", type: "computed", ranges: [], bug: message };
}
