import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Jobs } from "../../../src/inspection/service/jobs";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "setImmediate", "performance"] }));
afterEach(() => void vi.useRealTimers());

/** Starts background work that pauses once. The mock is called when it goes on. */
function pauseInBackground(jobs: Jobs) {
  const resumed = vi.fn();
  void jobs.runInBackground("check", (job) => job.pause("Checking", 0)).then(resumed);
  return resumed;
}

test("background work waits for as long as the user's calls keep coming, and no longer", async () => {
  const jobs = new Jobs(() => undefined);
  await jobs.inForeground(async () => undefined);
  const resumed = pauseInBackground(jobs);
  for (let call = 0; call < 5; call++) {
    await vi.advanceTimersByTimeAsync(100);
    await jobs.inForeground(async () => undefined);
  }
  expect(resumed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(200);
  expect(resumed).toHaveBeenCalled();
});

test("a long delay is not shortened by a call that follows it", async () => {
  const jobs = new Jobs(() => undefined);
  jobs.delayBackground(500);
  await jobs.inForeground(async () => undefined);
  const resumed = pauseInBackground(jobs);
  await vi.advanceTimersByTimeAsync(450);
  expect(resumed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(100);
  expect(resumed).toHaveBeenCalled();
});
