import { Inspector } from "./pane-objects/inspector";
import { BODY, expectLockState, inspect, inspectEncryption, inspectUnlocked } from "./support/inspect";
import { PASSWORD, REPORTED_PASSWORD, expect, reported, sample, test } from "./support/test";

// The web host's folder is a virtual workspace: its files come through workspace.fs.

test("an encrypted .xls unlocks after a wrong password, and locks again @main", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget-encrypted.xls"));
  await inspector.button("Enter password…").click();
  await workbench.typeSecret("lamp post");
  await expect(workbench.quickInput).toContainText("does not fit");
  await workbench.typeSecret(PASSWORD);
  await expectLockState(inspector, "unlocked");
  await inspector.goTo("Costs!D7", "Cell");
  await expect(inspector.selectedRow).toContainText("SUM(D2:D6)");
  await expect.poll(() => inspector.selectedHex()).toMatch(/^06 00/);
  await inspector.button("Lock").click();
  await expectLockState(inspector, "locked");
});

test("an encrypted .docx opens into its parts, and its decrypted copy opens too @main", async ({ workbench }) => {
  const inspector = await inspectUnlocked(workbench, "letter-encrypted.docx");
  await workbench.command("OLE Inspector: Save Decrypted Copy…");
  await workbench.choosePath();
  await expect(workbench.notification("Saved letter-encrypted.decrypted.docx")).toBeVisible();
  await workbench.contextMenu(await inspector.select(...BODY), "Open as Text");
  await expect(workbench.text).toContainText("<w:document");

  await workbench.explorerItem("letter-encrypted.decrypted.docx").dblclick();
  const copy = await new Inspector(await workbench.editor("letter-encrypted.decrypted.docx")).ready();
  await copy.select("word", "document.xml");
});

test("a decryptor's output is read from the virtual workspace", async ({ workbench }) => {
  workbench.add(reported("reader-one-iv.bad.out"), "mine.out");
  const inspector = await inspectEncryption(workbench, reported("reader-one-iv.xlsx"), REPORTED_PASSWORD);
  await inspector.button("Choose my output…").click();
  await workbench.pickRow("mine.out").click();
  await expect(inspector.finding("agile.segment-iv")).toBeVisible();
});

test("a Graphviz file goes to the text editor", async ({ workbench }) => {
  workbench.add(Buffer.from("digraph { a -> b }"), "graph.dot");
  await (await workbench.reveal("graph.dot")).click();
  await expect(workbench.text).toHaveText("digraph { a -> b }");
  await expect(workbench.tabs).toHaveText(["graph.dot"]);
});

test("a write to a virtual file reloads its editor", async ({ workbench }) => {
  const inspector = new Inspector(await workbench.open(Buffer.from(""), "draft.txt"));
  await expect(inspector.message).toContainText("empty");
  await workbench.contextMenu(workbench.explorerItem("draft.txt"), "Open to the Side");
  await workbench.text.click();
  await workbench.page.keyboard.insertText("{\\rtf1 Hello}");
  await workbench.command("File: Save");
  await expect(inspector.message).toContainText("RTF");
});
