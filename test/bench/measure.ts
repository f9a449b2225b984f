import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FOLDER } from "./inputs";

export type Command = readonly [program: string, ...args: string[]];

interface Figures {
  readonly seconds: number;
  /** Absent without GNU time. */
  readonly megabytes?: number;
}

export const succeeds = ([program, ...args]: Command) => spawnSync(program, args, { stdio: "ignore" }).status === 0;

export const median = (values: readonly number[]) => [...values].sort((a, b) => a - b)[values.length >> 1]!;

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = succeeds([GNU_TIME, "-f", "%M", "true"]);

/** Runs a whole process once, with its output thrown away. */
export function run(command: Command, exitCode = 0): Figures {
  const report = join(FOLDER, "memory.txt");
  const [program, ...args] = hasGnuTime ? [GNU_TIME, "-f", "%M", "-o", report, ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  const seconds = (performance.now() - start) / 1000;
  if (status !== exitCode)
    throw new Error(`${command.join(" ")} exited with ${status}: ${stderr.toString().slice(0, 400)}`);
  return {
    seconds,
    megabytes: hasGnuTime ? Number(readFileSync(report, "utf8").trim().split("\n").at(-1)) / 1024 : undefined,
  };
}

/** Runs the commands in turn, so that a slow spell falls on all of them: the median time and the highest peak of each. */
export function race(commands: readonly Command[], rounds: number, exitCode = 0): Figures[] {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => run(command, exitCode)));
  return commands.map((_, index) => ({
    seconds: median(runs.map((round) => round[index]!.seconds)),
    megabytes: hasGnuTime ? Math.max(...runs.map((round) => round[index]!.megabytes!)) : undefined,
  }));
}

export const shown = ({ seconds, megabytes }: Figures) =>
  `${seconds.toFixed(2)} s${megabytes ? `, ${Math.round(megabytes)} MB` : ""}`;

export function printTable(head: readonly string[], rows: readonly (readonly string[])[]) {
  console.log(["", ...[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`)].join("\n"));
}
