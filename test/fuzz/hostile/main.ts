// node scripts/run-script.js test/fuzz/hostile/main.ts [WORD...], after `node esbuild.js cli`
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { grouped, sizeText } from "../../../src/core/text";
import { HOSTILE } from ".";

const OUTPUT = "test/output/hostile-files";
const MAX_SECONDS = 15;
const NOTIFICATION_DELAY_MS = 90_000;
/** Makes the command line report its own CPU time, that of all its threads. */
const PROBE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function run(...args: string[]) {
  const { status, output } = spawnSync(
    process.execPath,
    ["--max-old-space-size=256", "--import", PROBE, "dist/cli.js", ...args],
    {
      stdio: ["ignore", "pipe", "ignore", "pipe"],
      encoding: "utf8",
      maxBuffer: 1 << 30,
      timeout: NOTIFICATION_DELAY_MS,
    },
  );
  if (status === null || !output[3]) return { passed: false, text: "", shown: "did not end" };
  const { userCPUTime, systemCPUTime }: NodeJS.ResourceUsage = JSON.parse(output[3]);
  const seconds = (userCPUTime + systemCPUTime) / 1e6;
  const shown = `${seconds.toFixed(1)} s`;
  return { passed: status <= 1 && seconds <= MAX_SECONDS, text: output[1] ?? "", shown };
}

mkdirSync(OUTPUT, { recursive: true });
const words = process.argv.slice(2);
console.log("| File | Count | Size | `check` | `ls` | Finding |\n| --- | --- | --- | --- | --- | --- |");
for (const { name, counts, make, rule } of HOSTILE) {
  if (words.length && !words.some((word) => name.includes(word))) continue;
  const file = `${OUTPUT}/${name.replace(/\W+/g, "-")}.bin`;
  const bytes = make(counts[0]);
  writeFileSync(file, bytes);
  const [check, ls] = [run("check", file, "--json"), run("ls", file)];
  const rules = [...new Set(Array.from(check.text.matchAll(/"rule": ?"([^"]+)"/g), ([, id]) => id))];
  const passed = check.passed && ls.passed && rules.includes(rule) && !rules.includes("inspector.bug");
  if (!passed) process.exitCode = 1;
  const finding = passed ? `\`${rule}\`` : `FAILED, with ${rules.join(", ") || "no finding"}`;
  console.log(`| ${[name, grouped(counts[0]), sizeText(bytes.length), check.shown, ls.shown, finding].join(" | ")} |`);
}
