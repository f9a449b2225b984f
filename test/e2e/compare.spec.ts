import { budgetWithPrice } from "./support/files";
import { inspect } from "./support/inspect";
import { PASSWORD, expect, sample, test, testCase } from "./support/test";
import type { Workbench } from "./support/workbench";

async function compareSelected(workbench: Workbench, first: string, second: string): Promise<void> {
  await workbench.reveal(second);
  await (await workbench.reveal(first)).click({ modifiers: ["ControlOrMeta"] });
  await workbench.explorerItem(second).click({ modifiers: ["ControlOrMeta"] });
  await workbench.contextMenu(workbench.explorerItem(second), "Compare in OLE Inspector");
}

const side = (workbench: Workbench, which: "original" | "modified") =>
  workbench.page.locator(`.monaco-diff-editor .editor.${which} .view-lines[role=presentation]`);

test("two files that are selected in the Explorer are compared by field, and again on a write", async ({
  workbench,
}) => {
  workbench.add(sample("budget.xls"), "a.xls");
  workbench.add(budgetWithPrice(1234), "b.xls");
  await compareSelected(workbench, "a.xls", "b.xls");
  await expect(workbench.tabs).toHaveText(["a.xls ↔ b.xls"]);
  await expect(side(workbench, "original")).toContainText(/C6.*99\.?95/);
  await expect(side(workbench, "modified")).toContainText(/C6.*12\.?34/);
  workbench.add(sample("budget.xls"), "b.xls");
  await expect(side(workbench, "modified")).toContainText("the same streams");
});

test("a password that both files share is asked for once", async ({ workbench }) => {
  workbench.add(sample("letter-encrypted.docx"), "a.docx");
  workbench.add(sample("letter-encrypted.docx"), "b.docx");
  await compareSelected(workbench, "a.docx", "b.docx");
  await workbench.typeSecret(PASSWORD);
  await expect(side(workbench, "modified")).toContainText("the same streams");
});

test("from the palette, each file's password is asked for, and Lock closes the comparison", async ({ workbench }) => {
  const other = workbench.add(testCase("ok-rc4.xls"));
  const inspector = await inspect(workbench, sample("budget-encrypted.xls"));
  await workbench.command("OLE Inspector: Compare Two Files…");
  await workbench.choosePath(other);
  await expect(workbench.quickInput).toContainText("Unlock budget-encrypted.xls");
  await workbench.typeSecret(PASSWORD);
  await expect(workbench.quickInput).toContainText("Unlock ok-rc4.xls");
  await workbench.typeSecret("Schlüssel-42");
  await expect(side(workbench, "original")).toContainText("== ");
  await expect(side(workbench, "modified")).not.toContainText("locked");

  await workbench.tabs.first().click();
  await inspector.button("Lock").click();
  await expect(workbench.tabs).toHaveText(["budget-encrypted.xls"]);
});

test("a file of another kind is not compared", async ({ workbench }) => {
  workbench.add(sample("budget.xls"), "a.xls");
  workbench.add(Buffer.from(""), "b.xls");
  await compareSelected(workbench, "a.xls", "b.xls");
  await expect(workbench.notification(/b\.xls: .*empty/)).toBeVisible();
});
