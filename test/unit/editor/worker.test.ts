import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { memorySource } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { Connection } from "../../../src/editor/connection";
import type { Platform } from "../../../src/editor/platform";
import { serve } from "../../../src/editor/worker/serve";
import { agileFile } from "../crypto/package-writer";
import { wide } from "../crypto/support";

/** The editor's end of a worker that runs in this thread. */
function connect() {
  let toWorker: (message: unknown) => void;
  let toEditor: typeof toWorker;
  serve({ post: (message) => toEditor(message), on: (listener) => (toWorker = listener) }, (input) =>
    memorySource((input as { bytes: Uint8Array }).bytes),
  );
  const startWorker: Platform["startWorker"] = () => ({
    post: toWorker,
    on: (listener) => (toEditor = listener),
    stop: vi.fn(),
  });
  return new Connection({ startWorker } as Platform, { progress: vi.fn(), found: vi.fn() }, vi.fn());
}

const input = (password: string) => ({ bytes: agileFile({ password: wide(password) }) });
const given = (password: string) => ({ credential: { kind: "password", password } as const });

// Even the shortest derivation then reports progress.
beforeEach(() => void vi.spyOn(Job.prototype, "due", "get").mockReturnValue(true));
afterEach(() => void vi.restoreAllMocks());

test("cancelling the default password leaves the file open and locked, and it is not tried again", async () => {
  const connection = connect();
  const stop = new AbortController();
  await connection.run({ signal: stop.signal, report: () => stop.abort() }, (job) =>
    connection.calls.open(job, input("VelvetSweatshop"), undefined),
  );
  expect((await connection.inspect("rows", [], 0, 10)).rows.map(({ name }) => name)).toContain("EncryptedPackage");
  expect((await connection.inspect("overview")).locks).toMatchObject([{ state: "locked" }]);
  expect(await connection.calls.unlock("1", given("VelvetSweatshop"))).toEqual({ succeeded: true, isUnlocked: true });
  expect(await connection.calls.unlock("2", given("wrong"))).toEqual({ succeeded: false, isUnlocked: true });
});

test("restoring skips a lock that this version of the file lacks", async () => {
  const connection = connect();
  await connection.calls.open("1", input("secret"), undefined);
  await connection.calls.restore("2", [{ ...given("other"), path: "Gone" }, given("secret")]);
  expect((await connection.inspect("overview")).locks).toMatchObject([{ state: "unlocked" }]);
});
