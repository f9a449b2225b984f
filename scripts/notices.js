const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

/** The folders of the packages that gave bytes to a bundle. */
function bundledPackages(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.entries(output.inputs)),
  );
  const folders = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort();
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) {
    // The package names its licence but does not carry the text.
    const terms = readFileSync(join(__dirname, "licences", `${license}.txt`), "utf8").trim();
    texts.push(`Copyright (c) ${author?.name ?? author ?? `the authors of ${name}`}\n\n${terms}`);
  }
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** The licence of every package in the bundles that esbuild's metafiles describe. */
function thirdPartyNotices(root, metafiles) {
  const notices = bundledPackages(metafiles).map((folder) => noticeOf(join(root, folder)));
  return `${["OLE Inspector includes code from these packages.", ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

module.exports = { thirdPartyNotices };
