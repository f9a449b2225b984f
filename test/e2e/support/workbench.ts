import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { OUTPUT } from "./paths";

const THEMES = {
  light: ["Light Modern", "vs"],
  dark: ["Dark Modern", "vs-dark"],
  "high contrast": ["Dark High Contrast", "hc-black"],
} as const;

/** Always in the folder, so that its row shows that the Explorer has loaded. */
export const MARKER = ".workspace";

/** VS Code in a browser page, worked as a user works it. */
export class Workbench {
  readonly quickInput: Locator;
  readonly passwordBox: Locator;
  readonly notifications: Locator;
  readonly tabs: Locator;
  /** The lines in sight in a text tab, or on each side of a diff. */
  readonly text: Locator;

  constructor(
    readonly page: Page,
    readonly folder: string,
    private readonly url: string,
    private readonly host: "node" | "web",
  ) {
    this.quickInput = page.locator(".quick-input-widget");
    this.passwordBox = this.quickInput.locator("input[type=password]");
    this.notifications = page.locator(".notifications-toasts .notification-list-item");
    this.tabs = page.locator(".editor-group-container .tabs-container .tab");
    this.text = page.locator(".editor-instance .view-lines[role=presentation]:visible");
  }

  /** Loads the window, or loads it again. */
  async load(knownFile: string = MARKER): Promise<void> {
    await this.page.goto(this.url);
    await this.waitUntilReady(knownFile);
  }

  /** Unlike a reload of the page, VS Code's own command waits until its state is stored. */
  async reloadWindow(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.waitUntilReady(MARKER);
  }

  private async waitUntilReady(knownFile: string): Promise<void> {
    await this.explorerItem(knownFile).waitFor();
    // A file that is opened before extensions have registered gets the placeholder for binary files.
    await this.palette("OLE Inspector: Open File…");
    await this.page.keyboard.press("Escape");
  }

  /** Puts a file in the workspace, from a path or from bytes, and gives its path there. */
  add(from: string | Uint8Array, name: string = basename(from as string)): string {
    const path = join(this.folder, name);
    if (typeof from === "string") copyFileSync(from, path);
    else writeFileSync(path, from);
    return path;
  }

  explorerItem(name: string): Locator {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  }

  /** A file's row in the Explorer, once it is there. */
  async reveal(name: string): Promise<Locator> {
    const item = this.explorerItem(name);
    if (await item.isVisible()) return item;
    // The web host lists the folder once for each load.
    if (this.host === "web") {
      const wasEmpty = (await this.tabs.count()) === 0;
      await this.load();
      // It restores the tabs that it last saved, which may be those of the test before.
      if (wasEmpty) await this.closeEditors();
    } else {
      await this.explorerItem(MARKER).hover();
      await this.page.getByRole("button", { name: "Refresh Explorer" }).click();
    }
    await item.waitFor();
    return item;
  }

  /** Adds a file, opens it from the Explorer, and gives the editor's frame. */
  async open(from: string | Uint8Array, name: string = basename(from as string)): Promise<FrameLocator> {
    this.add(from, name);
    const item = await this.reveal(name);
    if (/\.(xl|do[ct]|pp|msg)\w*$/.test(name)) await item.dblclick();
    else await this.contextMenu(item, "Open in OLE Inspector");
    return this.editor(name);
  }

  /** The frame of the editor in view, once the active tab is `name`. With editors side by side, `index` picks one. */
  async editor(name: string, index: number = 0): Promise<FrameLocator> {
    await expect(this.page.locator(".editor-group-container.active .tab.active")).toContainText(name);
    const frame = this.page.locator("iframe.webview.ready:visible").nth(index).contentFrame();
    const inner = frame.frameLocator("#active-frame");
    await inner.locator("#root > *").first().waitFor({ state: "attached" });
    return inner;
  }

  /** The frames of the left and the right side of a diff, or of a split. */
  async sides(name: string): Promise<FrameLocator[]> {
    const webviews = this.page.locator("iframe.webview.ready:visible");
    await expect(this.page.locator(".editor-group-container.active .tab.active")).toContainText(name);
    await expect(webviews).toHaveCount(2);
    const names = await webviews.evaluateAll((all) =>
      all
        .sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x)
        .map((webview) => webview.getAttribute("name")),
    );
    return names.map((id) => this.page.frameLocator(`iframe[name="${id}"]`).frameLocator("#active-frame"));
  }

  private async palette(title: string): Promise<Locator> {
    const row = this.pickRow(title);
    // The list is made once for each opening, and a webview that is loading can take the focus and shut it.
    await expect(async () => {
      if (await this.quickInput.isVisible()) await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.quickInput.locator("input[type=text]").fill(`>${title}`, { timeout: 3000 });
      await row.waitFor({ timeout: 3000 });
    }).toPass({ timeout: 90_000 });
    return row;
  }

  pickRow(label: string): Locator {
    const name = this.page.locator(".label-name").getByText(label, { exact: true });
    return this.quickInput.locator(".monaco-list-row").filter({ has: name }).first();
  }

  /** Runs a command by its whole title in the palette. */
  async command(title: string): Promise<void> {
    await (await this.palette(title)).click();
  }

  async contextMenu(target: Locator, title: string): Promise<void> {
    await target.click({ button: "right" });
    const item = this.page.getByRole("menuitem").filter({ has: this.page.getByText(title, { exact: true }) });
    // A menu ignores clicks for its first moments, but not keys.
    await item.hover();
    await this.page.keyboard.press("Enter");
    await expect(item).toBeHidden();
  }

  /** Types into the password box, which something else has opened. */
  async typeSecret(secret: string): Promise<void> {
    // A palette that has just closed gives the keyboard back to a webview by a message, which can come after the box.
    await expect(async () => {
      await this.passwordBox.fill(secret);
      expect(await this.passwordBox.inputValue()).toBe(secret);
    }).toPass({ timeout: 90_000 });
    await this.passwordBox.press("Enter");
  }

  /** Unlocks the active editor from the palette. */
  async unlock(password: string): Promise<void> {
    await this.command("OLE Inspector: Unlock with Password…");
    await this.typeSecret(password);
    await expect(this.passwordBox).toBeHidden();
  }

  /** Answers VS Code's own dialog for opening or saving, and gives the path that it suggested. */
  async choosePath(path?: string): Promise<string> {
    const box = this.quickInput.locator("input[type=text]");
    await expect(box).toHaveValue(/^\//);
    await expect(this.quickInput.locator(".monaco-list-row").first()).toBeVisible();
    await expect(this.quickInput.locator(".monaco-progress-container.active")).toHaveCount(0);
    const suggested = await box.inputValue();
    // While it lists the folder, the dialog moves the selection under what is typed.
    await expect(async () => {
      if (path) await box.fill(path);
      expect(await box.inputValue()).toBe(path ?? suggested);
    }).toPass({ timeout: 90_000 });
    // It also drops an Enter that comes while it lists a folder, so one is sent until it closes or asks to overwrite.
    const unanswered = async (): Promise<boolean> =>
      (await box.isVisible()) && !/already exists/.test((await this.quickInput.textContent()) ?? "");
    await expect(async () => {
      if (await unanswered()) await box.press("Enter", { timeout: 3000 });
      await expect.poll(unanswered, { timeout: 5000 }).toBe(false);
    }).toPass({ timeout: 90_000 });
    return suggested;
  }

  notification(text: string | RegExp): Locator {
    return this.notifications.filter({ hasText: text });
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async theme(theme: keyof typeof THEMES): Promise<void> {
    const [label, className] = THEMES[theme];
    await this.command("Preferences: Color Theme");
    await this.quickInput.getByPlaceholder(/Select Color Theme/).fill(label);
    await this.pickRow(label).click();
    await expect(this.page.locator(`.monaco-workbench.${className}`)).toBeVisible();
  }

  /** Writes test/output/screenshots/NAME.png. */
  async screenshot(name: string): Promise<string> {
    mkdirSync(join(OUTPUT, "screenshots"), { recursive: true });
    const path = join(OUTPUT, "screenshots", `${name}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  private async closeEditors(): Promise<void> {
    await this.command("View: Close All Editor Groups");
    await expect(this.tabs).toHaveCount(0);
  }

  /** Leaves the window as the next test expects it: no editor, no notification and no file. */
  async reset(): Promise<void> {
    await this.page.keyboard.press("Escape");
    await this.closeEditors();
    if (await this.notifications.count()) await this.command("Notifications: Clear All Notifications");
    for (const name of readdirSync(this.folder)) {
      if (name !== MARKER) rmSync(join(this.folder, name), { recursive: true });
    }
  }
}
