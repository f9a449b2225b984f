const { execFileSync } = require("node:child_process");
const { existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } = require("node:fs");
const { delimiter, join } = require("node:path");
const { HOST_MODULES, installHosts } = require("./install");

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const args = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  // Nothing but this machine can be reached, whatever the workbench asks for.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost",
];

const PACKAGE = join(HOST_MODULES, "@sparticuz", "chromium");
const UNPACKED = join(PACKAGE, "unpacked");
const ARCHIVES = ["chromium.br", "swiftshader.tar.br", "al2023.tar.br", "fonts.tar.br"];

/** Unpacks into a new folder and renames it, so that no process sees, or runs, a browser that is half written. */
function unpackBrowser() {
  const staging = mkdtempSync(`${UNPACKED}-`);
  try {
    // The package unpacks only into TMPDIR.
    execFileSync(process.execPath, [__filename], { env: { ...process.env, TMPDIR: staging }, stdio: "inherit" });
    // Its own fonts.conf names fixed folders.
    const fonts = `<fontconfig><dir>${UNPACKED}/fonts</dir><cachedir>${UNPACKED}/font-cache</cachedir></fontconfig>`;
    writeFileSync(join(staging, "fonts", "fonts.conf"), fonts);
    renameSync(staging, UNPACKED);
  } catch (error) {
    // Another process may have been quicker.
    if (!existsSync(UNPACKED)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** The Chromium that an npm package carries, with the libraries and fonts that a bare Linux lacks. */
function packagedBrowser() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("No browser was found. Install Chrome or Chromium, or set OLE_INSPECTOR_BROWSER to its path.");
  }
  installHosts();
  if (!existsSync(UNPACKED)) unpackBrowser();
  const env = { ...process.env, LD_LIBRARY_PATH: join(UNPACKED, "al2023", "lib") };
  if (!existsSync("/etc/fonts/fonts.conf")) env.FONTCONFIG_PATH = join(UNPACKED, "fonts");
  return { executablePath: join(UNPACKED, "chromium"), args, env };
}

/** Playwright's launch options. OLE_INSPECTOR_BROWSER is a browser's path, or "packaged". */
function browserOptions() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.OLE_INSPECTOR_BROWSER || [...onPath, ...PLACES].find((path) => existsSync(path));
  return executablePath && executablePath !== "packaged" ? { executablePath, args } : packagedBrowser();
}

module.exports = { browserOptions };

if (require.main === module) {
  const { inflate } = require(join(PACKAGE, "build", "cjs", "lambdafs.cjs"));
  for (const archive of ARCHIVES) void inflate(join(PACKAGE, "bin", archive));
}
