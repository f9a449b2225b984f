// Runs under Windows Node: node writer-loop.js WORKER CLI, in a folder that has large.xls and next.xls.
// It plays a writer beside the editor's real worker, and prints what each of them met.
import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, readFileSync, renameSync } from "node:fs";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { codeOf } from "../../src/core/util";
import { Connection } from "../../src/editor/connection";
import type { Platform } from "../../src/editor/platform";

/** libuv's UV_FS_O_EXLOCK: no sharing. */
const EXCLUSIVE = constants.O_WRONLY | 0x10000000;
const [workerScript, cli] = process.argv.slice(2);
const path = "large.xls";

const platform = {
  startWorker() {
    const worker = new Worker(resolve(workerScript!));
    return {
      post: (message) => worker.postMessage(message),
      on: (listener) => worker.on("message", listener),
      stop: () => void worker.terminate(),
    };
  },
} satisfies Partial<Platform> as unknown as Platform;

const outcomeOf = async (action: () => unknown): Promise<string> => {
  try {
    await action();
    return "ok";
  } catch (error) {
    return codeOf(error) ?? String((error as NodeJS.ErrnoException).code ?? error);
  }
};

async function inspecting(use: (connection: Connection) => Promise<void>): Promise<void> {
  const ignore = (): void => undefined;
  const connection = new Connection(platform, { progress: ignore, found: ignore }, ignore);
  try {
    await connection.calls.open("open", { path }, undefined);
    await connection.inspect("overview");
    await use(connection);
  } finally {
    connection.stop();
  }
}

const readFarIn = (connection: Connection): Promise<unknown> => connection.inspect("read", "", [[5 << 20, 16]], false);

async function main(): Promise<void> {
  const met: Record<string, string> = {};
  const held = openSync(path, "r");
  met["rename over a held file"] = await outcomeOf(() => renameSync("next.xls", path));
  closeSync(held);

  await inspecting(async (connection) => {
    let lock = 0;
    met["exclusive open while idle"] = await outcomeOf(() => (lock = openSync(path, EXCLUSIVE)));
    met["read while locked"] = await outcomeOf(() => readFarIn(connection));
    met["open while locked"] = await outcomeOf(() => inspecting(async () => undefined));
    const stdio = ["in", "out", "err"].map((name) => openSync(name, "w+"));
    spawnSync(process.execPath, [cli!, "ls", path], { stdio });
    met["ls while locked"] = readFileSync("err", "utf8").trim();
    closeSync(lock);
  });
  await inspecting(async (connection) => {
    met["rename while idle"] = await outcomeOf(() => renameSync("next.xls", path));
    met["read after the rename"] = await outcomeOf(() => readFarIn(connection));
  });
  met["open afterwards"] = await outcomeOf(() => inspecting(async (connection) => void (await readFarIn(connection))));
  console.log(JSON.stringify(met));
}

void main();
