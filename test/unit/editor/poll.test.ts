import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { POLL_MS, QUIET_POLLS, poll } from "../../../src/editor/files/poll";

const SETTLED_MS = (QUIET_POLLS + 1) * POLL_MS;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function watched() {
  const file = { version: 0 };
  const onChange = vi.fn();
  const stop = poll(async () => String(file.version), onChange);
  await vi.advanceTimersByTimeAsync(2 * SETTLED_MS);
  expect(onChange).not.toHaveBeenCalled();
  return { file, onChange, stop };
}

test.each([10, 190, 250, 590])("a write of 3 s, with pauses of %i ms, is one change, at its end", async (pause) => {
  const { file, onChange } = await watched();
  for (let spent = 0; spent < 3000; spent += pause) {
    file.version++;
    await vi.advanceTimersByTimeAsync(pause);
  }
  expect(onChange).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(SETTLED_MS);
  expect(onChange).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(onChange).toHaveBeenCalledTimes(1);
});

test("each separate write is a change, and none is told after the stop", async () => {
  const { file, onChange, stop } = await watched();
  for (const count of [1, 2]) {
    file.version++;
    await vi.advanceTimersByTimeAsync(SETTLED_MS);
    expect(onChange).toHaveBeenCalledTimes(count);
  }
  file.version++;
  await vi.advanceTimersByTimeAsync(POLL_MS);
  stop();
  expect(vi.getTimerCount()).toBe(0);
});
