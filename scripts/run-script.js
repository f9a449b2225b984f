// Runs a TypeScript program of the tests, such as the benchmark: node scripts/run-script.js test/bench/main.ts [ARGS...]
const { buildSync } = require("esbuild");
const { spawnSync } = require("node:child_process");
const { basename, dirname, join } = require("node:path");

const [entry, ...args] = process.argv.slice(2);
const outfile = join(__dirname, "..", "test", "output", `${basename(dirname(entry))}.js`);
buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", sourcemap: true });
const { status } = spawnSync(process.execPath, ["--enable-source-maps", outfile, ...args], { stdio: "inherit" });
process.exitCode = status ?? 1;
