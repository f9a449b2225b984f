import { expect, type FrameLocator, type Locator } from "@playwright/test";

type Name = string | RegExp;
export type TabName = "Bytes" | "Encryption" | "Sectors" | "Findings";

const whole = (name: Name): RegExp =>
  typeof name === "string" ? new RegExp(`^${name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`) : name;

/** The editor's webview, worked as a user works it. Lists are virtual, so only the rows in sight can be found. */
export class Inspector {
  readonly header: Locator;
  /** Locked, or opened as written. */
  readonly banner: Locator;
  /** What stands in for the panes when the file is refused or cannot be read. */
  readonly message: Locator;
  readonly tree: Locator;
  readonly selectedRow: Locator;
  readonly breadcrumbs: Locator;
  readonly hex: Locator;
  readonly fields: Locator;
  readonly selectedField: Locator;
  readonly fieldDetail: Locator;
  readonly values: Locator;
  readonly status: Locator;
  /** "Copied…", or why something failed. */
  readonly notice: Locator;
  readonly findBar: Locator;
  readonly results: Locator;
  readonly goToBar: Locator;
  readonly sectorMap: Locator;

  constructor(readonly frame: FrameLocator) {
    this.header = frame.locator(".header");
    this.banner = frame.locator(".banner");
    this.message = frame.locator(".message:not(.waiting)");
    this.tree = frame.locator(".structure .scroller-view");
    this.selectedRow = this.tree.locator(".list-row.selected");
    this.breadcrumbs = frame.locator(".breadcrumbs");
    this.hex = frame.locator(".hex .scroller-view");
    this.fields = frame.locator(".fields .scroller-view");
    this.selectedField = this.fields.locator(".list-row.selected");
    this.fieldDetail = frame.locator(".field-detail");
    this.values = frame.locator(".values");
    this.status = frame.locator(".status .facts");
    this.notice = frame.locator(".notice");
    this.findBar = frame.getByRole("search", { name: "Find" });
    this.results = frame.locator(".results").getByRole("option");
    this.goToBar = frame.getByRole("search", { name: "Go to" });
    this.sectorMap = frame.locator(".sector-map .scroller-view");
  }

  /** Waits until the file is shown, and something in it is selected. */
  async ready(): Promise<this> {
    await expect(this.frame.locator(".app")).toHaveAttribute("aria-busy", "false");
    await expect(this.frame.locator(".pending, .list-row[aria-busy]")).toHaveCount(0);
    return this;
  }

  button(name: Name): Locator {
    return this.frame.getByRole("button", { name, exact: true });
  }

  tab(name: TabName): Locator {
    return this.frame.getByRole("tab", { name });
  }

  async showTab(name: TabName): Promise<void> {
    await this.tab(name).click();
    await expect(this.tab(name)).toHaveAttribute("aria-selected", "true");
  }

  private named(list: Locator, name: Name): Locator {
    return list.locator(".list-row").filter({ has: this.frame.locator(".row-name", { hasText: whole(name) }) });
  }

  /** The rows of the structure tree that have this name. */
  rows(name: Name): Locator {
    return this.named(this.tree, name);
  }

  row(name: Name): Locator {
    return this.rows(name).first();
  }

  field(name: Name): Locator {
    return this.named(this.fields, name).first();
  }

  /** Turns the wheel over a list, from its top, until the row is in sight. */
  async scrollTo(list: Locator, row: Locator): Promise<Locator> {
    const turn = (deltaY: number): Promise<void> => list.dispatchEvent("wheel", { deltaY, bubbles: true });
    let top = "";
    await expect(async () => {
      await expect(list.locator("[aria-busy]")).toHaveCount(0);
      if (await row.isVisible()) return;
      const now = (await list.locator(".list-row").first().getAttribute("id")) ?? "";
      await turn(now === top ? -1e9 : ((await list.boundingBox())?.height ?? 0) / 2);
      top = now;
      throw new Error(`${row} is not in sight.`);
    }).toPass({ intervals: [0], timeout: 60_000 });
    // It may be the row that the lower edge cuts.
    const [box, view] = [await row.boundingBox(), await list.boundingBox()];
    if (box && view) await turn(Math.max(0, box.y + box.height - view.y - view.height) + Math.min(0, box.y - view.y));
    return row;
  }

  async expand(row: Locator): Promise<void> {
    if ((await row.getAttribute("aria-expanded")) === "false") await row.locator(".twistie").click();
    await expect(row).toHaveAttribute("aria-expanded", "true");
  }

  private async descend(list: Locator, names: readonly Name[]): Promise<Locator> {
    let row = list;
    for (const [depth, name] of names.entries()) {
      if (depth > 0) await this.expand(row);
      row = await this.scrollTo(list, this.named(list, name).first());
    }
    await row.locator(".row-name").click();
    await expect(row).toHaveAttribute("aria-selected", "true");
    return row;
  }

  /** Expands each of these rows of the tree, and selects the last. */
  async select(...names: Name[]): Promise<Locator> {
    const row = await this.descend(this.tree, names);
    if (await this.breadcrumbs.isVisible()) {
      await expect(this.frame.locator(".fields-title h2")).toHaveText(whole(names.at(-1) ?? ""));
    }
    return row;
  }

  /** Expands each of these fields, and selects the last. */
  async selectField(...names: Name[]): Promise<Locator> {
    const row = await this.descend(this.fields, names);
    await expect(this.fieldDetail.locator("strong")).toHaveText(whole(names.at(-1) ?? ""));
    return row;
  }

  /** The hex of the row that starts at an offset; in the Both view, the plain side. */
  hexRow(offset: number): Locator {
    return this.hex.locator(`[data-offset="${offset}"] .hex-cells`).last();
  }

  /** The lit bytes that are in sight, as "09 08 10 00". For `expect.poll`. */
  async selectedHex(): Promise<string> {
    return (await this.hex.locator(".hex-cells > .selected").allTextContents()).join(" ");
  }

  /** The text column of the rows in sight, run together. For `expect.poll`. */
  async hexText(): Promise<string> {
    return (await this.hex.locator(".hex-row .text-cells").allTextContents()).join("");
  }

  async bytesPerRow(): Promise<number> {
    return Number(await this.hex.evaluate((view) => getComputedStyle(view).getPropertyValue("--per-row")));
  }

  /** The middle of a byte that is in sight, in the page's coordinates. */
  async bytePoint(offset: number): Promise<[x: number, y: number]> {
    const perRow = await this.bytesPerRow();
    const row = this.hexRow(offset - (offset % perRow));
    await row.waitFor();
    const box = (await row.boundingBox())!;
    return [box.x + (box.width * ((offset % perRow) + 0.5)) / perRow, box.y + box.height / 2];
  }

  async clickByte(offset: number, options: Parameters<Locator["click"]>[0] = {}): Promise<void> {
    const [x, y] = await this.bytePoint(offset);
    const view = (await this.hex.boundingBox())!;
    await this.hex.click({ ...options, position: { x: x - view.x, y: y - view.y } });
  }

  async showBytes(view: "Plain" | "Stored" | "Both"): Promise<void> {
    await this.frame.getByRole("radio", { name: view }).click();
  }

  /** Picks from a dropdown by its label. */
  async choose(label: string, option: string): Promise<void> {
    const dropdown = this.frame.getByRole("combobox", { name: label });
    await dropdown.click();
    await dropdown.getByRole("option", { name: option, exact: true }).click();
  }

  textBox(label: string): Locator {
    return this.frame.getByRole("textbox", { name: label, exact: true });
  }

  /** Searches the whole file, and waits for the search to end. */
  async find(text: string, mode: "Text" | "Hex" | "Record" | "Field value" = "Text"): Promise<void> {
    await this.header.getByRole("button", { name: "Find" }).click();
    await this.choose("What to find", mode);
    await this.textBox("Find").fill(text);
    await expect(this.frame.locator('.find[aria-busy="false"] .count')).toHaveText(/result/);
  }

  async goTo(
    target: string,
    kind: "Stream offset" | "File offset" | "Sector" | "Record number" | "Cell" = "Stream offset",
  ): Promise<void> {
    await this.header.getByRole("button", { name: "Go to" }).click();
    await this.choose("Kind of place", kind);
    await this.textBox("Go to").fill(target);
    await this.textBox("Go to").press("Enter");
    await expect(this.goToBar).toBeHidden();
  }

  /** Runs an item of the Export menu. */
  async export(item: Name): Promise<void> {
    await this.button("Export").click();
    await this.frame.getByRole("menuitem", { name: item }).click();
  }

  /** On the Encryption tab, by the step's id. */
  step(id: string): Locator {
    return this.frame.locator(`[data-step="${id}"]`).first();
  }

  /** In the diagram, by the id of its last step. */
  node(id: string): Locator {
    return this.frame.locator(`[data-node="${id}"]`);
  }

  region(name: string): Locator {
    return this.frame.getByRole("region", { name, exact: true });
  }

  verdict(check: "password" | "integrity" | "length" | "content"): Locator {
    return this.frame.locator(`[data-check="${check}"] dd`);
  }

  /** On the Findings tab, or in the diagnosis. */
  finding(rule: string): Locator {
    return this.frame.locator(`[data-rule="${rule}"]`).first();
  }

  /** On the Sectors tab, at one sector to a square. */
  async clickSector(sector: number): Promise<void> {
    const canvas = this.sectorMap.locator('canvas[aria-busy="false"]');
    const number = async (name: string): Promise<number> => Number(await canvas.getAttribute(`data-${name}`));
    const [cell, columns, size] = [sector - (await number("first")), await number("columns"), await number("size")];
    await canvas.click({
      position: { x: ((cell % columns) + 0.5) * size, y: (Math.floor(cell / columns) + 0.5) * size },
    });
  }
}
