import axe from "axe-core";
import type { Inspector } from "../pane-objects/inspector";
import { expectLockState, inspect } from "../support/inspect";
import { PASSWORD, expect, sample, test, testCase } from "../support/test";

async function seriousViolations({ frame }: Inspector): Promise<string[]> {
  const webview = (await (await frame.locator("body").elementHandle())!.ownerFrame())!;
  await webview.evaluate(axe.source);
  const { violations } = await webview.evaluate<axe.AxeResults>("axe.run(document, { resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

for (const theme of ["high contrast", "dark", "light"] as const) {
  test(`axe-core finds nothing serious in any view, in the ${theme} theme`, async ({ workbench }) => {
    await workbench.theme(theme);
    const output = workbench.add(sample("budget-encrypted.xls"), "mine.out");
    const inspector = await inspect(workbench, sample("budget-encrypted.xls"));
    const check = async (view: string, shown: Inspector = inspector): Promise<void> =>
      expect.soft(await seriousViolations(shown), view).toEqual([]);
    await check("locked");

    await workbench.unlock(PASSWORD);
    await expectLockState(inspector, "unlocked");
    await inspector.find("Formula", "Record");
    await inspector.results.last().click();
    await inspector.selectField("PtgGe");
    await inspector.showBytes("Both");
    await check("bytes, fields and Find");

    await inspector.button("Go to").click();
    await inspector.button("Count by type").click();
    await inspector.button("Values").click();
    await inspector.button("Export").click();
    await expect(inspector.tree.getByRole("option").first()).toBeVisible();
    await check("Go to, counts, values and the Export menu");

    await inspector.showTab("Encryption");
    await expect(inspector.step("salt")).toBeVisible();
    const salt = await inspector.step("salt").locator(".hex-value").textContent();
    await inspector.textBox("My log").fill(`salt = ${salt}\nkey = ${"5a".repeat(16)}`);
    await expect(inspector.node("salt")).toContainText("log: right");
    await inspector.button("Choose my output…").click();
    await workbench.choosePath(output);
    await expect(inspector.region("Check my output").getByRole("group")).toBeVisible();
    await check("Encryption");

    await inspector.showTab("Sectors");
    await expect(inspector.frame.locator(".chain-note")).toContainText("Workbook");
    await check("Sectors");

    const damaged = await inspect(workbench, testCase("bad-biff-sheet-offset.xls"));
    await damaged.showTab("Findings");
    await expect(damaged.finding("biff.sheet-offset")).toBeVisible();
    await check("Findings", damaged);
  });
}

test("the tree, the tabs, the bytes and the fields are worked by keyboard alone", async ({ workbench }) => {
  const { keyboard } = workbench.page;
  const inspector = await inspect(workbench, sample("budget.xls"));
  const tabTo = (target: Inspector["tree"]): Promise<void> =>
    expect(async () => {
      await keyboard.press("Tab");
      expect(await target.evaluate((element) => element.matches(":focus"))).toBe(true);
    }).toPass({ intervals: [0] });

  await expect(inspector.tree).toBeFocused();
  await keyboard.press("ArrowLeft");
  await expect(inspector.selectedRow).toContainText("Globals");
  await keyboard.press("ArrowLeft");
  await expect(inspector.selectedRow).toHaveAttribute("aria-expanded", "false");
  await keyboard.press("ArrowRight");
  await expect(inspector.selectedRow).toHaveAttribute("aria-expanded", "true");
  await keyboard.press("ArrowRight");
  await expect(inspector.breadcrumbs).toContainText("BOF");

  await tabTo(inspector.hex);
  for (let step = 0; step < 4; step++) await keyboard.press("ArrowRight");
  await expect(inspector.selectedField).toContainText("vers");
  await expect(inspector.frame.locator(".hex [aria-live]")).toHaveText("00, at 0x4, vers");

  await tabTo(inspector.fields);
  await keyboard.press("ArrowDown");
  await expect.poll(() => inspector.selectedHex()).toBe("05 00");

  await inspector.tab("Bytes").press("ArrowRight");
  await expect(inspector.frame.getByText("This file is not encrypted.")).toBeVisible();
});

test("at half width nothing spills over, and the panes can be resized", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget-encrypted.xls"));
  const whole = workbench.page.viewportSize()!;
  await workbench.page.setViewportSize({ width: 900, height: whole.height });
  try {
    await expect.poll(() => inspector.bytesPerRow()).toBe(8);
    for (const part of [inspector.header, inspector.banner, inspector.hex, inspector.fields]) {
      expect(await part.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    }
    const before = (await inspector.tree.boundingBox())!.width;
    await inspector.frame.getByRole("separator", { name: "Resize the structure tree" }).press("ArrowRight");
    await expect.poll(async () => (await inspector.tree.boundingBox())!.width).toBeGreaterThan(before);
  } finally {
    await workbench.page.setViewportSize(whole);
  }
});
