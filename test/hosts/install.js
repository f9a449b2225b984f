const { existsSync, symlinkSync } = require("node:fs");
const { join } = require("node:path");
const { install } = require("../../scripts/install");
const { shareServiceWorker } = require("./service-worker");

const HOST_MODULES = join(__dirname, "node_modules");

/** Installs a folder whose packages include code-server, and gives code-server's own folder. */
function installCodeServer(folder) {
  install(folder);
  const modules = join(folder, "node_modules");
  const codeServer = join(modules, "code-server");
  // code-server's own install script would put what its VS Code loads here.
  const link = join(codeServer, "lib", "vscode", "node_modules");
  if (!existsSync(link)) symlinkSync(modules, link, "junction");
  shareServiceWorker(codeServer);
  return codeServer;
}

const installHosts = () => installCodeServer(__dirname);

module.exports = { HOST_MODULES, installCodeServer, installHosts };
