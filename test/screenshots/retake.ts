// Retakes media/screenshots from the project's own samples: npm run screenshots.
import { join } from "node:path";
import type { Inspector } from "../e2e/pane-objects/inspector";
import { inspect, inspectUnlocked } from "../e2e/support/inspect";
import { PASSWORD, expect, sample, test, testCase } from "../e2e/support/test";
import type { Workbench } from "../e2e/support/workbench";

const FOLDER = join(__dirname, "..", "..", "media", "screenshots");
const SIDE_BAR = "View: Toggle Primary Side Bar Visibility";

/** Takes the editor alone, as `arrange` leaves it. */
async function take(
  name: string,
  workbench: Workbench,
  inspector: Inspector,
  arrange: () => Promise<void>,
): Promise<void> {
  const { page } = workbench;
  await page.setViewportSize({ width: 1400, height: { sectors: 520, diagnosis: 1040 }[name] ?? 860 });
  await workbench.command(SIDE_BAR);
  await arrange();
  await inspector.ready();
  await expect(inspector.tab("Findings").locator(".badge")).toBeVisible();
  await page.mouse.move(0, 0);
  await page.locator(".editor-group-container").screenshot({ path: join(FOLDER, `${name}.png`) });
  await workbench.command(SIDE_BAR);
}

test("bytes", async ({ workbench }) => {
  await workbench.theme("dark");
  const inspector = await inspectUnlocked(workbench, "budget-encrypted.xls");
  await take("bytes", workbench, inspector, async () => {
    await inspector.goTo("Summary!B5");
    await inspector.selectField("PtgStr");
    await expect(inspector.status).toContainText("→ plain");
    await expect(inspector.values).toContainText("RC4 block");
  });
});

test("sectors", async ({ workbench }) => {
  await workbench.theme("dark");
  const inspector = await inspect(workbench, testCase("bad-agile-cross-link.xlsx"));
  await take("sectors", workbench, inspector, async () => {
    await inspector.showTab("Sectors");
    await inspector.select("EncryptedPackage");
    await expect(inspector.frame.locator(".chain-note")).toContainText("EncryptedPackage");
    await expect(inspector.sectorMap.locator("canvas")).toHaveAttribute("aria-busy", "false");
  });
});

test("diagnosis", async ({ workbench }) => {
  await workbench.theme("light");
  const inspector = await inspect(workbench, sample("will-not-open.xlsx"));
  await take("diagnosis", workbench, inspector, async () => {
    await inspector.showTab("Encryption");
    await inspector.button("Enter password…").click();
    await workbench.typeSecret(PASSWORD);
    await expect(inspector.finding("kdf.iteration")).toBeVisible();
    await workbench.page.keyboard.press("Escape");
    await workbench.command("Notifications: Clear All Notifications");
  });
});
