const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("./install");

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/**
 * The page that VS Code shows for the installed extension: what it is, from the README, and the editor's manual. That
 * page can show no picture and follow no link within the .vsix, so those are left out.
 */
function extensionReadme() {
  const [opening, ...sections] = read("README.md").split(/^(?=## )/m);
  const titleAndLead = opening.split("\n\n").slice(0, 2).join("\n\n");
  const kept = sections.filter((section) => /^## (What it does|Limits)\n/.test(section));
  const manual = read("docs/editor.md").replace(/^#/gm, "##");
  return [`${titleAndLead}\n\n`, ...kept, manual]
    .join("")
    .replace(/^(!\[.*|`npm run .*)\n+/gm, "")
    .replace(/\[([^\]]+)\]\([^)]+\)/g, "$1");
}

module.exports = { extensionReadme };
