import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Inspector } from "./pane-objects/inspector";
import { compoundFile } from "./support/files";
import { inspect } from "./support/inspect";
import { expect, sample, test, testCase } from "./support/test";

test("each kind of Office file opens on a click, in a workspace that is not trusted", async ({ workbench }) => {
  await expect(workbench.page.locator(".statusbar")).toContainText("Restricted Mode");
  const firstRows = {
    "budget.xls": "Workbook",
    "letter.doc": "WordDocument",
    "slides.ppt": "PowerPoint Document",
    "budget.xlsx": "xl",
    "letter.docx": "word",
  };
  for (const [name, row] of Object.entries(firstRows)) {
    const inspector = await inspect(workbench, sample(name));
    await expect(inspector.header).toContainText(name);
    await inspector.select(row);
  }
});

test("the kind is told by content, and any file opens from the Explorer's menu", async ({ workbench }) => {
  await (await inspect(workbench, sample("budget.xls"), "misnamed.docx")).select("Workbook");
  await (await inspect(workbench, sample("letter.doc"), "no extension [1]")).select("WordDocument");
});

test("any file opens through Open With, and through the palette", async ({ workbench }) => {
  workbench.add(sample("budget.xls"), "first.dat");
  await workbench.contextMenu(await workbench.reveal("first.dat"), "Open With...");
  await workbench.pickRow("OLE Inspector (any file)").click();
  const inspector = await new Inspector(await workbench.editor("first.dat")).ready();
  await workbench.command("OLE Inspector: Find");
  await expect(inspector.findBar).toBeVisible();

  const second = workbench.add(sample("letter.doc"), "second.dat");
  await workbench.command("OLE Inspector: Open File…");
  await workbench.choosePath(second);
  await new Inspector(await workbench.editor("second.dat")).select("WordDocument");
});

test("a file of another kind is named, and can be reopened as text", async ({ workbench }) => {
  const kinds: [string, string, RegExp][] = [
    ["empty.xls", "", /empty/],
    ["letter.doc", "{\\rtf1 Hello}", /RTF/],
    ["page.xls", "<html><table><tr><td>Seven</td></tr></table></html>", /HTML/],
  ];
  let inspector!: Inspector;
  for (const [name, content, kind] of kinds) {
    inspector = new Inspector(await workbench.open(Buffer.from(content), name));
    await expect(inspector.message.getByRole("alert")).toContainText(kind);
  }
  await inspector.button("Reopen with…").click();
  await workbench.pickRow("Text Editor").click();
  await expect(workbench.text).toContainText("<td>Seven</td>");
});

test("a text file that shares an extension with Office goes to the text editor", async ({ workbench }) => {
  const files = { "graph.dot": "digraph { a -> b }", "messages.POT": 'msgid "Hello"', "Pose.msg": "float64 x" };
  for (const [name, text] of Object.entries({ ...files, "new.dot": "" })) {
    workbench.add(Buffer.from(text), name);
    await (await workbench.reveal(name)).click();
    await expect(workbench.text).toHaveText(text);
    // A click opens a preview, which takes the place of the one before.
    await expect(workbench.tabs).toHaveText([name]);
  }
  await workbench.explorerItem("graph.dot").dblclick();
  await expect(workbench.text).toHaveText(files["graph.dot"]);
  await expect(workbench.tabs).toHaveText(["graph.dot"]);
  await workbench.contextMenu(workbench.explorerItem("Pose.msg"), "Open to the Side");
  await expect(workbench.page.locator(".editor-instance .monaco-editor.focused")).toContainText(files["Pose.msg"]);
  await expect(workbench.tabs).toHaveText(["graph.dot", "Pose.msg"]);
  await expect(workbench.notifications).toHaveCount(0);
  await workbench.command("View: Close All Editor Groups");

  await (await inspect(workbench, sample("letter.doc"), "template.dot")).select("WordDocument");
  await workbench.contextMenu(workbench.explorerItem("Pose.msg"), "Open in OLE Inspector");
  await expect(new Inspector(await workbench.editor("Pose.msg")).message).toContainText("plain text");
});

test("a damaged file shows what can be read, with findings, and is not written", async ({ workbench }) => {
  const inspector = await inspect(workbench, testCase("bad-cfb-truncated.xls"));
  await inspector.select("Compound file", "Compound File Header");
  await expect(inspector.field("Header Signature")).toBeVisible();
  await inspector.showTab("Findings");
  await expect(inspector.finding("cfb.truncated")).toBeVisible();
  expect(readFileSync(join(workbench.folder, "bad-cfb-truncated.xls"))).toEqual(
    readFileSync(testCase("bad-cfb-truncated.xls")),
  );
});

test("a name from a file is text, under a policy that allows no inline script", async ({ workbench }) => {
  const inspector = await inspect(workbench, compoundFile({ "<b id=bold>name": "content" }), "markup.xls");
  await inspector.select("<b id=bold>name");
  await expect(inspector.frame.locator("#bold")).toHaveCount(0);
  const policy = await inspector.frame.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'; script-src 'nonce-[^']+';/);
  expect(policy).not.toContain("unsafe");
});
