import { expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { check } from "../../../src/inspection/check";
import { HOSTILE } from "../../fuzz/hostile";
import { inspect } from "../support/inspect";

/** With this share of the budgets, the small version of a file reaches them. */
const SHARE = 1 / 64;

test.each(HOSTILE)(
  "$name: $rule",
  async ({ counts: [, quick], make, rule }) => {
    const inspection = await inspect(make(quick));
    inspection.budgetShare = SHARE;
    const rules = (await check(inspection, new Job())).map((finding) => finding.rule);
    expect(rules).toContain(rule);
    expect(rules).not.toContain("inspector.bug");
  },
  60_000,
);
