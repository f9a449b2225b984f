import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compoundFile, streamOf } from "./support/files";
import { inspect, inspectUnlocked } from "./support/inspect";
import { PASSWORD, expect, sample, test } from "./support/test";
import { MARKER, type Workbench } from "./support/workbench";

/** Accepts the suggested name, which must be this one, and gives the saved file's path. */
async function saveAs(workbench: Workbench, name: string): Promise<string> {
  const path = join(workbench.folder, name);
  expect(await workbench.choosePath()).toBe(path);
  await expect(workbench.notification(`Saved ${name}`)).toBeVisible();
  return path;
}

test("a stream is saved as plaintext, or as stored", async ({ workbench }) => {
  const inspector = await inspectUnlocked(workbench, "budget-encrypted.xls");
  const stored = streamOf(sample("budget-encrypted.xls"), "Workbook");
  await workbench.contextMenu(await inspector.select("Workbook"), "Save Stream…");
  const plain = readFileSync(await saveAs(workbench, "Workbook.bin"));
  expect([plain.length, plain.includes("Seagull repellent")]).toEqual([stored.length, true]);
  await workbench.command("OLE Inspector: Save Stream as Stored…");
  expect(readFileSync(await saveAs(workbench, "Workbook.stored.bin"))).toEqual(stored);
});

test("a decrypted copy asks for the password, and is the file that was encrypted", async ({ workbench }) => {
  await inspect(workbench, sample("letter-encrypted.docx"));
  await workbench.command("OLE Inspector: Save Decrypted Copy…");
  await workbench.typeSecret(PASSWORD);
  const copy = await saveAs(workbench, "letter-encrypted.decrypted.docx");
  expect(readFileSync(copy)).toEqual(readFileSync(sample("letter.docx")));
});

test("a storage is saved as a compound file, with a stream of several pieces whole", async ({ workbench }) => {
  const large = Buffer.alloc(5 << 20, "0123456789abc");
  const inspector = await inspect(workbench, compoundFile({ "Inner/Large": large }), "nested.xls");
  await inspector.select("Inner");
  await inspector.export(/Save storage/);
  expect(streamOf(await saveAs(workbench, "Inner.cfb"), "Large").equals(large)).toBe(true);
});

test("a stream's name cannot steer an export", async ({ workbench }) => {
  const file = compoundFile({ "..#..#out.txt": "content" });
  const name = (text: string): Buffer => Buffer.from(text, "utf16le");
  name("../..\\out.txt").copy(file, file.indexOf(name("..#..#out.txt")));
  const inspector = await inspect(workbench, file, "steering.xls");
  await inspector.select("../..\\out.txt");
  await inspector.export(/Save stream/);
  expect(readFileSync(await saveAs(workbench, "_.._out.txt"), "utf8")).toBe("content");
});

test("the inspected file is never overwritten, under any name", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget.xls"));
  const [original, link] = [join(workbench.folder, "budget.xls"), join(workbench.folder, "link.xls")];
  symlinkSync(original, link);
  for (const target of [original, link]) {
    await inspector.select("Workbook");
    await workbench.command("OLE Inspector: Save Stream…");
    await workbench.choosePath(target);
    await expect(workbench.quickInput).toContainText("already exists");
    await workbench.quickInput.getByRole("button", { name: "OK" }).click();
    await expect(workbench.notification("never written")).toBeVisible();
    await workbench.command("Notifications: Clear All Notifications");
  }
  expect(readFileSync(original)).toEqual(readFileSync(sample("budget.xls")));
  expect(readdirSync(workbench.folder).sort()).toEqual([MARKER, "budget.xls", "link.xls"]);
});

test("an export that fails leaves no file", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget.xls"));
  await inspector.select("Workbook");
  await inspector.export(/Save stream/);
  await expect(workbench.quickInput).toBeVisible();
  workbench.add(sample("letter.doc"), "budget.xls");
  await expect(inspector.row("WordDocument")).toBeVisible();
  await workbench.choosePath();
  await expect(workbench.notification("Nothing was saved")).toBeVisible();
  expect(readdirSync(workbench.folder).sort()).toEqual([MARKER, "budget.xls"]);
});

test("a part opens as read-only text, is formatted on request, and follows the file", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("letter.docx"));
  await workbench.contextMenu(await inspector.select("docProps", "core.xml"), "Open as Text");
  await expect(workbench.text).toContainText("<cp:coreProperties");
  await workbench.text.click();
  await workbench.page.keyboard.type("x");
  await expect(workbench.page.getByText("Cannot edit in read-only editor").first()).toBeVisible();

  await workbench.page.getByRole("button", { name: /Formatted and Stored XML/ }).click();
  const title = workbench.text.locator(".view-line", { hasText: /^\s+<dc:title>/ });
  await expect(title).toContainText("Letter from the lighthouse");
  workbench.add(sample("budget.xlsx"), "letter.docx");
  await expect(title).toContainText("Lighthouse budget");
});

test("only XML is offered formatted", async ({ workbench }) => {
  const inspector = await inspect(workbench, compoundFile({ Notes: "Trim the wick.", Log: "<log/>" }), "texts.xls");
  await inspector.select("Log");
  await expect(inspector.button("Formatted")).toBeVisible();
  await inspector.select("Notes");
  await expect(inspector.button("Formatted")).toBeHidden();
  await expect(inspector.button("Open as text")).toBeVisible();
});
