import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installCodeServer } from "../hosts/install";
import { RUNTIME_NAMES, prepareWine, programOf } from "./runtimes";

/** Fetches everything before the workers start, and has them serve the recent VS Code. */
export default function setUp(): void {
  if (process.platform !== "linux" || process.arch !== "x64") throw new Error("These tests run on Linux x64 only.");
  for (const runtime of RUNTIME_NAMES) programOf(runtime);
  prepareWine();

  const codeServer = installCodeServer(__dirname);
  // The git extension loads this native module, which has no build without its install script.
  const stub = join(__dirname, "node_modules", "@vscode", "fs-copyfile");
  mkdirSync(stub, { recursive: true });
  writeFileSync(join(stub, "index.js"), 'exports.cp = require("node:fs/promises").cp;\n');
  process.env.OLE_INSPECTOR_CODE_SERVER = codeServer;
  process.env.OLE_INSPECTOR_CODE_SERVER_NODE = programOf("Node 24");
}
