const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const { mkdirSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { installHosts } = require("./install");

/**
 * Installs a .vsix in a new profile under `home`, and serves VS Code with its Node extension host on loopback.
 * OLE_INSPECTOR_CODE_SERVER names another code-server's folder, and OLE_INSPECTOR_CODE_SERVER_NODE the Node for it.
 * @param {{ vsix: string, home: string, settings: object, trust: boolean }} options `trust` trusts every folder.
 */
async function startCodeServer({ vsix, home, settings, trust }) {
  const entry = join(process.env.OLE_INSPECTOR_CODE_SERVER ?? installHosts(), "out", "node", "entry.js");
  const node = process.env.OLE_INSPECTOR_CODE_SERVER_NODE ?? process.execPath;
  mkdirSync(join(home, "data", "User"), { recursive: true });
  writeFileSync(join(home, "data", "User", "settings.json"), JSON.stringify(settings));
  // Inside VS Code's own terminal, its variables would send the command to that window.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VSCODE_|XDG_|PORT$|CODE_SERVER)/.test(name));
  const env = { ...Object.fromEntries(inherited), HOME: home, EXTENSIONS_GALLERY: "{}" };
  const common = [entry, "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  common.push("--disable-telemetry", "--disable-update-check");
  execFileSync(node, [...common, "--install-extension", vsix], { env, stdio: "pipe" });

  const serving = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy", "--ignore-last-opened"];
  if (trust) serving.push("--disable-workspace-trust");
  const server = spawn(node, [...common, ...serving], { env, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(server, "exit");
  let log = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (chunk) => {
        log += chunk;
        const [, address] = /listening on (http:\S+\/)\s/.exec(log) ?? [];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });
  return {
    url: String(url),
    pid: Number(server.pid),
    log: () => log,
    async stop() {
      server.kill();
      await exited;
    },
  };
}

module.exports = { startCodeServer };
