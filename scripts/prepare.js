// What npm needs before it packs the command line, which it also does to install from a git URL.
const { existsSync, mkdirSync, realpathSync, unlinkSync } = require("node:fs");
const { basename, join } = require("node:path");
const { name } = require("../package.json");
const { ROOT, install } = require("./install");

/**
 * For `npm install --global GIT-URL`, npm runs a second npm in a temporary clone, and wrongly lets it inherit --global.
 * That one installs no build tools, and puts a link to the clone where the package is about to be unpacked, so the
 * command would vanish with the clone. Once it has ended, this puts the empty folder back.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inSecondNpm } = process.env;
  if (!prefix || inSecondNpm || !basename(ROOT).startsWith("git-clone")) return;
  const target = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(target) || realpathSync(target) !== ROOT) return;
  unlinkSync(target);
  mkdirSync(target);
}

install(ROOT);
undoLinkToTemporaryClone();
