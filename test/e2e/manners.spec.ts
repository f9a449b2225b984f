import { readFileSync, readdirSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { Inspector } from "./pane-objects/inspector";
import { compoundFile } from "./support/files";
import { expectLockState, inspect } from "./support/inspect";
import { withPatchedWorker } from "./support/patched-worker";
import { PASSWORD, expect, sample, test } from "./support/test";

test("two editors on one file share its lock, and keep their own places", async ({ workbench }) => {
  const name = "budget-encrypted.xls";
  const left = await inspect(workbench, sample(name));
  await left.select("Workbook", "Globals", "BOF");
  await workbench.command("View: Split Editor Right");
  const right = await new Inspector(await workbench.editor(name, 1)).ready();
  await workbench.unlock(PASSWORD);
  for (const inspector of [left, right]) await expectLockState(inspector, "unlocked");
  await right.goTo("Costs!D7", "Cell");
  await expect(left.selectedRow).toContainText("BOF");

  await workbench.command("OLE Inspector: Find");
  await expect(right.findBar).toBeVisible();
  await expect(left.findBar).toBeHidden();

  await workbench.command("View: Close Editor");
  await expect(workbench.tabs).toHaveCount(1);
  await left.goTo("Summary!B4", "Cell");
  await expect(left.selectedRow).toContainText("B2-B3");
});

test("the settings change an open editor", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget.xls"));
  await inspector.goTo("0x21");
  await expect(inspector.status).toContainText("stream 0x21");
  const choose = async (setting: string, value: string): Promise<void> => {
    await workbench.command("Preferences: Open Settings (UI)");
    await workbench.page.locator(".settings-editor .suggest-input-container").click();
    await workbench.page.keyboard.press("ControlOrMeta+A");
    await workbench.page.keyboard.insertText("oleInspector");
    await workbench.page.locator(`[data-key="oleInspector.${setting}"] select`).selectOption({ label: value });
  };
  const showEditor = (): Promise<void> => workbench.tabs.filter({ hasText: "budget.xls" }).click();

  await choose("offsetBase", "decimal");
  await choose("bytesPerRow", "8");
  await showEditor();
  await expect(inspector.status).toContainText("stream 33");
  await expect.poll(() => inspector.bytesPerRow()).toBe(8);

  await choose("offsetBase", "hex");
  await choose("bytesPerRow", "auto");
  await showEditor();
  await expect(inspector.status).toContainText("stream 0x21");
  await expect.poll(() => inspector.bytesPerRow()).toBeGreaterThan(8);
});

test("a worker that dies gives a message, and Retry brings the file back unlocked", async ({ workbench, launched }) => {
  const inspector = await inspect(workbench, sample("budget-encrypted.xls"));
  await workbench.unlock(PASSWORD);
  await withPatchedWorker(launched, `setImmediate(() => { throw new Error("out of luck"); });`, async () => {
    await workbench.command("OLE Inspector: Reload File");
    await expect(inspector.message).toContainText("The inspection of this file stopped: out of luck.");
  });
  await inspector.button("Retry").click();
  await expectLockState(inspector, "unlocked");
});

/** The files that a process and its descendants have open. Any of them may end meanwhile. */
function openFilesUnder(pid: string): string[] {
  const attempt = (read: () => string[]): string[] => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  const handles = attempt(() => readdirSync(`/proc/${pid}/fd`));
  const children = readdirSync("/proc").filter(
    (other) =>
      /^\d+$/.test(other) &&
      attempt(() => readFileSync(`/proc/${other}/status`, "utf8").split("\n")).includes(`PPid:\t${pid}`),
  );
  return [
    ...handles.flatMap((handle) => attempt(() => [readlinkSync(`/proc/${pid}/fd/${handle}`)])),
    ...children.flatMap(openFilesUnder),
  ];
}

test("a large file is not held open, and its next version is shown", async ({ workbench, launched }) => {
  test.skip(process.platform !== "linux", "It reads /proc.");
  const path = join(workbench.folder, "large.xls");
  const inspector = await inspect(workbench, compoundFile({ First: Buffer.alloc(9 << 20) }), "large.xls");
  await expect.poll(() => openFilesUnder(String(launched.server!.pid))).not.toContain(path);
  workbench.add(compoundFile({ Second: Buffer.alloc(9 << 20) }), "large.xls");
  await expect(inspector.row("Second")).toBeVisible();
});
