// npm start [-- FOLDER]: the web build of VS Code on loopback, with the extension and the samples or a folder.
const { spawn } = require("node:child_process");
const { statSync } = require("node:fs");
const { join, resolve } = require("node:path");
const { ROOT } = require("./install");
const { startWebHost } = require("../test/hosts/web");

const USUAL_PORT = 3000;

function openInBrowser(url) {
  const opener = { darwin: "open", win32: "explorer" }[process.platform];
  if (!process.stdout.isTTY || !(opener || process.env.DISPLAY || process.env.WAYLAND_DISPLAY)) return;
  // If it fails, the address has been printed.
  spawn(opener ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

async function main() {
  const [given] = process.argv.slice(2);
  // npm runs scripts in the project's root, and a relative path is meant from where it was typed.
  const folder = given ? resolve(process.env.INIT_CWD ?? "", given) : join(ROOT, "test", "fixtures", "samples");
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder.`);

  const serve = (port) => startWebHost({ extension: ROOT, folder, port });
  const { url } = await serve(Number(process.env.PORT ?? USUAL_PORT)).catch((error) => {
    if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
    return serve(0);
  });
  const hint = given
    ? "Reload the page to see files that have changed on disk."
    : 'The password of the encrypted samples is "lighthouse".';
  process.stdout.write(`\nOLE Inspector is at ${url}\nIt shows ${folder}\n${hint}\nCtrl+C stops it.\n`);
  openInBrowser(url);
}

// The server logs each page load.
console.log = () => undefined;
main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
