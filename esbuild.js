// node esbuild.js [--watch] [--debug] [extension] [worker] [webview] [cli]. Without names it builds them all.
const { rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { parseArgs } = require("node:util");
const esbuild = require("esbuild");
const { makeCodeCache } = require("./scripts/code-cache");
const { thirdPartyNotices } = require("./scripts/notices");

// A package's ES modules come first, so that only what is used of it is bundled.
const plainNode = { platform: "node", target: "node20", mainFields: ["module", "main"] };
// Node reads the code pages' tables from a file of their own, on first use. The web worker has to carry them.
// Only these bundles have hash-thread.js beside them, so only they start threads.
const node = {
  ...plainNode,
  conditions: ["module", "separate-code-pages", "hash-thread-file"],
  external: ["./code-pages.js", "./hash-thread.js"],
};
const hashThread = { ...plainNode, entryPoints: { "hash-thread": "src/crypto/hash-loop/thread-main.node.ts" } };
const codePages = {
  ...plainNode,
  entryPoints: { "code-pages": "src/core/text/code-pages/packages.ts" },
  format: "cjs",
  charset: "utf8",
};
const browser = { platform: "browser", target: "es2022" };
const extension = { format: "cjs", external: ["vscode", ...node.external] };

const BUNDLES = {
  extension: [
    { ...node, ...extension, entryPoints: { "extension.node": "src/editor/extension.node.ts" } },
    { ...browser, ...extension, entryPoints: { "extension.web": "src/editor/extension.web.ts" } },
  ],
  worker: [
    { ...node, entryPoints: { "worker.node": "src/editor/worker/main.node.ts" } },
    { ...browser, entryPoints: { "worker.web": "src/editor/worker/main.web.ts" } },
    codePages,
    hashThread,
  ],
  webview: [
    { ...browser, entryPoints: { webview: "webview/main.tsx" }, loader: { ".ttf": "file" }, assetNames: "[name]" },
  ],
  cli: [
    { ...node, entryPoints: { cli: "src/cli/launch.ts" }, format: "cjs", banner: { js: "#!/usr/bin/env node" } },
    {
      ...node,
      entryPoints: { "cli.main": "src/cli/main.ts" },
      // A function of `require`, which the launcher compiles without making a second copy of its text.
      format: "iife",
      banner: { js: "(function (require) {" },
      footer: { js: "})" },
      supported: { "dynamic-import": false },
    },
    codePages,
    hashThread,
  ],
};

async function main() {
  const { values, positionals } = parseArgs({
    options: { watch: { type: "boolean" }, debug: { type: "boolean" } },
    allowPositionals: true,
  });
  const names = positionals.length ? positionals : Object.keys(BUNDLES);
  const bundles = names.flatMap((name) => {
    if (!BUNDLES[name])
      throw new Error(`There is no bundle "${name}". Choose from ${Object.keys(BUNDLES).join(", ")}.`);
    return BUNDLES[name];
  });
  const builds = [...new Set(bundles)].map((bundle) => ({
    absWorkingDir: __dirname,
    outdir: "dist",
    bundle: true,
    metafile: true,
    minify: !values.debug,
    sourcemap: Boolean(values.debug),
    logLevel: values.watch ? "info" : "warning",
    ...bundle,
  }));
  // V8 tells a stale cache by the length of its source alone.
  if (names.includes("cli")) rmSync(join(__dirname, "dist", "cli.cache"), { force: true });
  if (values.watch) return Promise.all(builds.map(async (options) => (await esbuild.context(options)).watch()));
  const metafiles = await Promise.all(builds.map(async (options) => (await esbuild.build(options)).metafile));
  writeFileSync(join(__dirname, "dist", "THIRD-PARTY-NOTICES.txt"), thirdPartyNotices(__dirname, metafiles));
  if (names.includes("cli") && !values.debug) makeCodeCache();
}

main().catch((error) => {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exitCode = 1;
});
