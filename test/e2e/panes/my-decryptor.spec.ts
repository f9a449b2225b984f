import { readFileSync, rmSync, truncateSync } from "node:fs";
import { expectLockState, inspect, inspectEncryption } from "../support/inspect";
import { REPORTED_PASSWORD, expect, reported, test } from "../support/test";

test("a pasted log is set beside the steps, its mistake is named, and Lock clears it", async ({ workbench }) => {
  const inspector = await inspectEncryption(workbench, reported("reader-log-iterator.xlsx"), REPORTED_PASSWORD);
  const box = inspector.textBox("My log");
  const verdicts = inspector.region("Check my log").locator("tr .verdict");
  const log = readFileSync(reported("reader-log-iterator.bad.log"), "utf8");
  await workbench.page.evaluate((text) => navigator.clipboard.writeText(text), log);
  await box.click();
  await box.press("ControlOrMeta+v");
  await expect(inspector.finding("kdf.iteration")).toBeVisible();
  await expect(verdicts).toHaveText(["right", "right", "wrong", "follows"]);
  await expect(inspector.node("h0")).toContainText("log: right");
  await expect(inspector.node("hn")).toContainText("log: wrong");
  await inspector.frame.locator('[data-line="3"]').getByRole("button").click();
  await expect(inspector.step("hn")).toBeFocused();
  await expect(inspector.step("hn")).toContainText("My log, line 3");

  await inspector.showTab("Bytes");
  await inspector.showTab("Encryption");
  await expect(box).toHaveValue(log);

  await box.fill(`<b>bold</b> ${readFileSync(reported("reader-log-iterator.ok.log"), "utf8")}`);
  await expect(verdicts).toHaveText(["right", "right", "right", "right"]);
  await expect(inspector.frame.locator('[data-line="1"]')).toContainText("<b>bold</b>");
  await expect(inspector.finding("kdf.iteration")).toBeHidden();

  await inspector.button("Lock").click();
  await expectLockState(inspector, "locked");
  await inspector.button("Enter password…").click();
  await workbench.typeSecret(REPORTED_PASSWORD);
  await expect(box).toHaveValue("");
  await expect(verdicts).toHaveCount(0);
});

test("an output is checked, and again whenever it is written or deleted", async ({ workbench }) => {
  const path = workbench.add(reported("reader-one-iv.bad.out"), "mine.out");
  const inspector = await inspect(workbench, reported("reader-one-iv.xlsx"));
  await workbench.command("OLE Inspector: Check My Decryptor's Output…");
  await workbench.typeSecret(REPORTED_PASSWORD);
  await expect(workbench.quickInput).toContainText("Choose the file that your code made");
  await workbench.choosePath(path);
  const check = inspector.region("Check my output");
  const segment = (name: RegExp) => check.getByRole("button", { name });
  await expect(inspector.finding("agile.segment-iv")).toBeVisible();
  await expect(segment(/^Segment 0: right/)).toBeVisible();
  await expect(segment(/^Segment 1: partly wrong/)).toBeVisible();
  await expect(check.locator(".first-wrong")).toHaveText(/segment 1: EncryptedPackage at 0x1008 \(0x1000 in my/);

  await check.locator(".first-wrong").getByRole("button").click();
  await expect(inspector.status).toContainText("0x1008");
  await inspector.button("Back").click();

  workbench.add(reported("reader-one-iv.ok.out"), "mine.out");
  await expect(segment(/^Segment 1: right/)).toBeVisible();
  await expect(inspector.finding("agile.segment-iv")).toBeHidden();

  truncateSync(path, 4096);
  await expect(segment(/^Segment 1: missing/)).toBeVisible();
  truncateSync(path, 2 ** 30 + 1);
  await expect(check).toContainText("too large to check");
  rmSync(path);
  await expect(check).toContainText("mine.out does not exist");
  workbench.add(reported("reader-one-iv.bad.out"), "mine.out");
  await expect(inspector.finding("agile.segment-iv")).toBeVisible();

  await inspector.button("Stop checking").click();
  await expect(check).not.toContainText("mine.out");
  await expect(inspector.finding("agile.segment-iv")).toBeHidden();
});
