const { createHash } = require("node:crypto");
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const PAGE = "lib/vscode/out/vs/workbench/contrib/webview/browser/pre/index.html";
const OWN_ID = "&id=${ID}";

/**
 * In VS Code 1.100 each webview registers a service worker under a URL of its own, and in code-server they all share one
 * scope. Of two that load at once, as in a diff, one can lose its worker and stay blank. 1.91 and 1.139 use one URL for
 * all, so this makes 1.100 do the same.
 */
function shareServiceWorker(codeServer) {
  const path = join(codeServer, PAGE);
  const page = readFileSync(path, "utf8");
  if (!page.includes(OWN_ID)) return;
  const mended = page.replace(OWN_ID, "");
  // The page's policy names its script by hash.
  const [, script] = /<script async type="module">(.*?)<\/script>/s.exec(mended);
  const hash = createHash("sha256").update(script).digest("base64");
  writeFileSync(path, mended.replace(/'sha256-[^']+'/, `'sha256-${hash}'`));
}

module.exports = { shareServiceWorker };
