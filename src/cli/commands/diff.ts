import { hex } from "../../core/bytes";
import { counted, escapeText } from "../../core/text";
import { compare, type Difference } from "../../inspection/compare";
import type { Side } from "../../inspection/compare/compare-fields";
import { Exit, type ExitCode } from "../exit";
import { prepareLongPass } from "../long-pass";
import { open, reportIfLocked, type Context } from "../open";
import { warn } from "../progress";

function lines({ structure, field, a, b, expected }: Difference): string[] {
  const title = [
    [structure, field].filter(Boolean).join(" › "),
    !b && "only in A",
    !a && "only in B",
    expected && `${expected}: expected to differ`,
  ];
  const side = (mark: string, own: Side | undefined): string[] =>
    own ? [`  ${mark} ${own.value}${own.ranges[0] ? `  @${hex(own.ranges[0][0])}` : ""}`] : [];
  return [title.filter(Boolean).join(", ") || "content", ...side("-", a), ...side("+", b)];
}

export interface DiffOptions {
  readonly passwordB?: string;
  readonly ignoreExpected?: boolean;
}

export async function diff(fileA: string, fileB: string, options: DiffOptions, context: Context): Promise<ExitCode> {
  const { passwordB, ignoreExpected } = options;
  const { out } = context;
  const contextB: Context =
    passwordB === undefined ? context : { ...context, credential: { kind: "password", password: passwordB } };
  const [a, b] = [await open(fileA, context), await open(fileB, contextB)];
  await prepareLongPass(a);
  const comparison = await compare(a, b, context.job);
  const differences = comparison.differences.filter(({ expected }) => !(ignoreExpected && expected));
  if (context.json) out.json(differences);
  else {
    for (const [index, difference] of differences.entries()) {
      if (difference.path !== differences[index - 1]?.path) out.line(escapeText(`== ${difference.path || "(file)"}`));
      for (const line of lines(difference)) out.line(escapeText(line));
    }
    const expected = differences.filter((difference) => difference.expected).length;
    out.line(`${counted(differences.length, "difference")}${expected ? `, ${expected} of them expected` : ""}`);
  }
  await out.flush();
  if (comparison.truncated) warn(`Stopped after ${counted(comparison.differences.length, "difference")}.`);
  const locked = Math.max(reportIfLocked(a, context), reportIfLocked(b, contextB)) as ExitCode;
  return locked || (differences.length > 0 ? Exit.found : Exit.done);
}
