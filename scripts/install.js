// Installs what a fresh clone lacks. Run as a script, it does so for the product's own packages.
const { spawnSync } = require("node:child_process");
const { existsSync, lstatSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const TRIES = 4;
const ROOT = join(__dirname, "..");

const packagesIn = (lockfile) => JSON.parse(readFileSync(lockfile, "utf8")).packages;

function isInstalled(folder) {
  const modules = join(folder, "node_modules");
  // A link is another checkout's install, which `npm ci` would empty.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const record = join(modules, ".package-lock.json");
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(folder, "package-lock.json"))).every(
    ([path, { version, optional, peer }]) => !path || optional || peer || installed[path]?.version === version,
  );
}

function install(folder) {
  if (isInstalled(folder)) return;
  console.error(`Installing the packages of ${folder}`);
  // No package here needs its install script, and those of the hosts download things.
  const command =
    "npm ci --ignore-scripts --include=dev --no-global --no-dry-run --no-audit --no-fund --loglevel=error";
  const succeeds = () => spawnSync(command, { cwd: folder, shell: true, stdio: ["ignore", 2, 2] }).status === 0;
  // npm does not try again when a connection drops in the middle of a response.
  if (!Array.from({ length: TRIES }).some(succeeds)) throw new Error(`npm ci failed in ${folder}.`);
}

module.exports = { ROOT, install };

if (require.main === module) install(ROOT);
