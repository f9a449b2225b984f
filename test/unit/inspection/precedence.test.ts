import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Precedence } from "../../../src/inspection/service/precedence";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

test("background work waits for as long as the user's calls keep coming, and no longer", async () => {
  const precedence = new Precedence();
  await precedence.giveWay();

  precedence.claim();
  const resumed = vi.fn();
  void precedence.giveWay().then(resumed);
  for (let call = 0; call < 5; call++) {
    await vi.advanceTimersByTimeAsync(100);
    precedence.claim();
  }
  expect(resumed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(200);
  expect(resumed).toHaveBeenCalled();
});

test("a long hold is not cut short by a call that follows it", async () => {
  const precedence = new Precedence();
  precedence.claim(500);
  precedence.claim();
  const resumed = vi.fn();
  void precedence.giveWay().then(resumed);
  await vi.advanceTimersByTimeAsync(450);
  expect(resumed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(100);
  expect(resumed).toHaveBeenCalled();
});
