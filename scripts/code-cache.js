// Makes dist/cli.cache: runs a few typical commands, each adding the functions that it used to the cache of the last.
const { execFileSync } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const SAMPLES = join(__dirname, "..", "test", "fixtures", "samples");

function makeCodeCache() {
  const scratch = mkdtempSync(join(tmpdir(), "ole-inspector-"));
  const decrypt = (name) => ["decrypt", join(SAMPLES, name), "-o", join(scratch, name), "--password=lighthouse"];
  try {
    for (const args of [
      decrypt("letter-encrypted.docx"),
      decrypt("budget-encrypted.xls"),
      ["ls", join(SAMPLES, "budget.xls")],
    ]) {
      execFileSync(process.execPath, [__filename, ...args], { stdio: ["ignore", "ignore", "inherit"] });
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

if (require.main === module) {
  const { CODE_CACHE, launch } = require("../dist/cli.js");
  const script = launch();
  process.once("exit", () => writeFileSync(CODE_CACHE, script.createCachedData()));
}

module.exports = { makeCodeCache };
