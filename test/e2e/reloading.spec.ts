import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Inspector } from "./pane-objects/inspector";
import { budgetWithPrice, compoundFile } from "./support/files";
import { BODY, expectLockState, inspect, inspectUnlocked } from "./support/inspect";
import { withPatchedWorker } from "./support/patched-worker";
import { PASSWORD, expect, sample, test } from "./support/test";

test("a write reloads the editor, which keeps its selection @main", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget.xls"));
  await inspector.goTo("Costs!C6", "Cell");
  await expect(inspector.selectedRow).toContainText("99.95");
  workbench.add(budgetWithPrice(1234), "budget.xls");
  await expect(inspector.selectedRow).toContainText("12.34");
});

test("a half-written or deleted file gives a message, and comes back unlocked", async ({ workbench }) => {
  const name = "budget-encrypted.xls";
  const inspector = await inspectUnlocked(workbench, name);
  await inspector.goTo("Costs!D7", "Cell");
  const changes: [() => unknown, RegExp][] = [
    [() => workbench.add(Buffer.from(""), name), /empty/],
    [() => rmSync(join(workbench.folder, name)), /does not exist/],
  ];
  for (const [corrupt, message] of changes) {
    corrupt();
    await expect(inspector.message).toContainText(message);
    workbench.add(sample(name));
    await expect(inspector.selectedRow).toContainText("SUM(D2:D6)");
  }

  workbench.add(readFileSync(sample(name)).subarray(0, 1500), name);
  await expect(inspector.header).toContainText("1.5 KB");
  await inspector.showTab("Findings");
  await expect(inspector.finding("cfb.truncated")).toBeVisible();
  workbench.add(sample(name));
  await expect(inspector.selectedRow).toContainText("SUM(D2:D6)");
});

test("a file outside the workspace reloads, even when its folder is made anew", async ({ workbench, launched }) => {
  const folder = join(launched.scratch, "build output");
  const build = (name: string): void => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    copyFileSync(sample(name), join(folder, "out.bin"));
  };
  build("budget.xls");
  await workbench.command("OLE Inspector: Open File…");
  await workbench.choosePath(join(folder, "out.bin"));
  const inspector = new Inspector(await workbench.editor("out.bin"));
  await expect(inspector.row("Workbook")).toBeVisible();
  build("letter.doc");
  await expect(inspector.row("WordDocument")).toBeVisible();
  build("budget.xls");
  await expect(inspector.row("Workbook")).toBeVisible();
});

test("a file that another program has locked says so, and opens once it is free", async ({ workbench, launched }) => {
  // Linux has no such lock, so the worker is given Windows' error while a file named "lock" exists.
  const lock = workbench.add(Buffer.from(""), "lock");
  const patch = `{
    const fs = require("node:fs"), { openSync } = fs;
    fs.openSync = (path, ...rest) => {
      if (!fs.existsSync(${JSON.stringify(lock)})) return openSync(path, ...rest);
      throw Object.assign(new Error("EBUSY: resource busy or locked, open"), { code: "EBUSY" });
    };
  }`;
  await withPatchedWorker(launched, patch, async () => {
    const inspector = new Inspector(await workbench.open(compoundFile({ Long: Buffer.alloc(9 << 20) }), "large.xls"));
    const expectLockedThenFree = async (): Promise<void> => {
      await expect(inspector.message).toContainText("another program has locked it. It opens by itself");
      rmSync(lock);
      await expect(inspector.row("Long")).toBeVisible();
    };
    await expectLockedThenFree();
    await inspector.select("Long");
    await inspector.ready();

    // A large file is read by range, so the lock can also come between two reads.
    await inspector.header.getByRole("button", { name: "Find" }).click();
    await expect(inspector.textBox("Find")).toBeFocused();
    writeFileSync(lock, "");
    await workbench.page.keyboard.insertText("absent");
    await expectLockedThenFree();
  });
});

test("a file that comes back does not take the keyboard from where the user is", async ({ workbench }) => {
  const inspector = new Inspector(await workbench.open(Buffer.from(""), "late.xls"));
  await inspector.message.getByRole("alert").click();
  await workbench.command("Search: Find in Files");
  const box = workbench.page.locator(".search-view .search-container textarea");
  await box.click();
  workbench.add(sample("budget.xls"), "late.xls");
  await inspector.ready();
  await expect(box).toBeFocused();
  await workbench.command("View: Show Explorer");
});

test("Lock forgets the password, and closes the tabs that show plaintext", async ({ workbench }) => {
  const name = "letter-encrypted.docx";
  const inspector = await inspectUnlocked(workbench, name);
  await workbench.contextMenu(await inspector.select(...BODY), "Open as Text");
  await expect(workbench.text).toContainText("<w:document");
  await workbench.tabs.filter({ hasText: name }).click();

  await inspector.button("Lock").click();
  await expectLockState(inspector, "locked");
  await expect(workbench.tabs).toHaveText([name]);
  await expect(inspector.rows("word")).toHaveCount(0);

  workbench.add(sample("budget-encrypted.xlsx"), name);
  await expect(inspector.header).toContainText("Standard");
  await expectLockState(inspector, "locked");

  workbench.add(sample(name));
  await expect(inspector.header).toContainText("Agile");
  await workbench.unlock(PASSWORD);
  await expectLockState(inspector, "unlocked");
  await workbench.contextMenu(await inspector.select(...BODY), "Open as Text");
  await expect(workbench.text).toContainText("<w:document");
});
