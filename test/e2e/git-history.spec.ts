import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Inspector } from "./pane-objects/inspector";
import { budgetWithPrice } from "./support/files";
import { commitAll } from "./support/git";
import { launch } from "./support/launch";
import { expect, sample, test as base } from "./support/test";
import type { Workbench } from "./support/workbench";

// VS Code's git extension runs only in a trusted workspace, so each of these tests has a server of its own.
const test = base.extend<{ repository: Workbench }>({
  repository: [
    // eslint-disable-next-line no-empty-pattern -- Playwright demands the pattern
    async ({}, use, info) => {
      const { workbench, stop } = await launch("node", true, (folder) => {
        copyFileSync(sample("budget.xls"), join(folder, "budget.xls"));
        writeFileSync(join(folder, "graph.dot"), "digraph { before }");
        commitAll(folder);
        writeFileSync(join(folder, "budget.xls"), budgetWithPrice(0x1234));
        writeFileSync(join(folder, "graph.dot"), "digraph { after }");
      });
      await workbench.page.getByRole("tab", { name: /^Source Control/ }).click();
      await use(workbench);
      if (info.status !== "passed") await workbench.page.screenshot({ path: info.outputPath("failure.png") });
      await stop();
    },
    { timeout: 300_000 },
  ],
});

test("a changed file opens beside its committed version, and a menu acts on its own side", async ({ repository }) => {
  await repository.page.getByRole("treeitem", { name: /^budget\.xls, Modified/ }).dblclick();
  const [left, right] = (await repository.sides("budget.xls")).map((frame) => new Inspector(frame));
  const sides = [
    [left!, "99.95", "2F 9C 00 00"],
    [right!, "46.6", "D3 48 00 00"],
  ] as const;
  for (const [inspector, price] of sides) {
    await inspector.ready();
    await inspector.goTo("Costs!C6", "Cell");
    await expect(inspector.selectedRow).toContainText(price);
  }
  for (const [inspector, , bytes] of [...sides, ...sides]) {
    await repository.contextMenu(inspector.selectedRow, "Copy as Hex");
    await expect.poll(async () => (await repository.clipboard()).toUpperCase()).toContain(bytes);
  }
});

test("a changed Graphviz file opens in VS Code's own diff", async ({ repository }) => {
  await repository.page.getByRole("treeitem", { name: /^graph\.dot, Modified/ }).click();
  const diff = repository.page.locator(".monaco-diff-editor");
  await expect(diff.locator(".editor.original")).toContainText("before");
  await expect(diff.locator(".editor.modified")).toContainText("after");
  await expect(repository.tabs).toHaveText([/^graph\.dot \(Working Tree\)/]);
});
