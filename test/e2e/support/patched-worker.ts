import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Launched } from "./launch";

/** While `use` runs, each new worker of the installed extension starts with this code. */
export async function withPatchedWorker(launched: Launched, patch: string, use: () => Promise<void>): Promise<void> {
  const extensions = join(launched.scratch, "home", "extensions");
  const installed = readdirSync(extensions).find((name) => name.startsWith("ole-inspector"))!;
  const worker = join(extensions, installed, "dist", "worker.node.js");
  const original = readFileSync(worker, "utf8");
  writeFileSync(worker, `${patch}\n${original}`);
  try {
    await use();
  } finally {
    writeFileSync(worker, original);
  }
}
