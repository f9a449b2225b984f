import { readAll } from "../core/bytes";
import { fileSource } from "../core/bytes/file-source.node";
import { UTF16, UTF16_BE, UTF8, decodeText, grouped, shorten, sizeText } from "../core/text";
import { UserError } from "../core/util";
import type { Inspection } from "../inspection/inspection";
import type { LogCheck, OutputBlock, OutputCheck } from "../protocol";
import { lockedError, type Context } from "./open";

/** What the user's own decryptor wrote or printed. */
export interface DecryptorOptions {
  readonly myOutput?: string;
  readonly myLog?: string;
}

export interface DecryptorChecks {
  readonly output?: OutputCheck;
  readonly log?: LogCheck;
}

/** A log of every round of the hash is 15 MB in hex, and 35 MB in decimal. */
const MAX_LOG_SIZE = 64 << 20;

/** Windows PowerShell redirects output as UTF-16. */
function readLog(path: string): string {
  const source = fileSource(path);
  if (source.length > MAX_LOG_SIZE)
    throw new UserError(`${path} is over ${sizeText(MAX_LOG_SIZE)}, too long for a log.`);
  const bytes = readAll(source);
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return decodeText(bytes, mark === 0xfffe ? UTF16 : mark === 0xfeff ? UTF16_BE : UTF8);
}

export async function decryptorChecks(
  inspection: Inspection,
  { myOutput, myLog }: DecryptorOptions,
  context: Context,
): Promise<DecryptorChecks> {
  if (myOutput === undefined && myLog === undefined) return {};
  const { checkLog, checkOutput } = await import("../inspection/decryptor");
  const { deep, job } = context;
  const state = inspection.outerLock;
  if (state && !(myOutput === undefined ? state.attempt : state.key)) throw lockedError(state, context);
  return {
    output: myOutput === undefined ? undefined : await checkOutput(state, fileSource(myOutput), deep, job),
    log: myLog === undefined ? undefined : await checkLog(state, readLog(myLog), deep, job),
  };
}

const MARKS: Readonly<Record<OutputBlock["state"], string>> = {
  right: ".",
  "partly wrong": "x",
  wrong: "X",
  missing: "_",
};
const LEGEND = Object.entries(MARKS)
  .map(([state, mark]) => `${mark} ${state}`)
  .join("   ");
const CELLS_PER_LINE = 64;

/** The summary, and a picture of which blocks are right. */
export function* outputLines({ summary, streams }: OutputCheck): Generator<string> {
  yield summary;
  const wrong = streams.filter(({ firstWrong }) => firstWrong);
  for (const { path, blocks } of wrong) {
    yield `  ${path || "(file)"}, from ${blocks[0]?.name}`;
    for (let at = 0; at < blocks.length; at += CELLS_PER_LINE) {
      const row = blocks.slice(at, at + CELLS_PER_LINE);
      yield `  ${grouped(row[0]?.offset ?? 0).padStart(13)}  ${row.map(({ state }) => MARKS[state]).join("")}`;
    }
  }
  if (wrong.length > 0) yield `  ${LEGEND}`;
}

/** The summary, and each line of the log beside its step. */
export function* logLines({ summary, values }: LogCheck): Generator<string> {
  yield summary;
  for (const { line, label, verdict, detail } of values)
    yield `  ${`line ${line}`.padEnd(10)}  ${verdict.padEnd(7)}  ${detail}${label ? `  (${shorten(label, 60)})` : ""}`;
}
