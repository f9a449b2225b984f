// Packs what is in dist/ as a .vsix.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { name, version } = require("../package.json");
const { HOST_MODULES, installHosts } = require("../test/hosts/install");
const { ROOT } = require("./install");
const { extensionReadme } = require("./readme");

const VSIX = join(ROOT, `${name}-${version}.vsix`);

module.exports = { VSIX };

if (require.main === module) {
  installHosts();
  // Named otherwise, because npm would pack a README from any folder.
  const readmePath = "dist/extension-page.md";
  writeFileSync(join(ROOT, readmePath), extensionReadme());
  require(join(HOST_MODULES, "@vscode", "vsce"))
    .createVSIX({
      cwd: ROOT,
      packagePath: VSIX,
      readmePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    })
    .catch((error) => {
      console.error(error.message);
      process.exitCode = 1;
    });
}
