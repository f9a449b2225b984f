// npm run bench -- [--rounds N] [--match TEXT] [peers] [scale] [search] [editor]
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { againstPeers, atScale, searching } from "./command-line";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, match: { type: "string", default: "" } },
});
const rounds = Number(values.rounds);
const wanted = (part: string) => positionals.length === 0 || positionals.includes(part);

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
console.log(`Times are medians of ${rounds} rounds, and memory is the highest peak.`);
if (wanted("peers")) {
  if (!existsSync("test/bench/node_modules")) spawnSync("npm ci --ignore-scripts", { cwd: "test/bench", shell: true });
  againstPeers(rounds, values.match);
}
if (wanted("scale")) atScale(rounds);
if (wanted("search")) searching(rounds);
if (wanted("editor")) {
  const env = { ...process.env, BENCH_ROUNDS: String(rounds) };
  const { status } = spawnSync("npx playwright test -c test/bench/editor", { env, shell: true, stdio: "inherit" });
  process.exitCode = status ?? 1;
}
