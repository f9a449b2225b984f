import { createHash } from "node:crypto";
import { agileFile } from "../../unit/crypto/package-writer";
import { le32 } from "../../unit/crypto/support";
import { compoundFile, streamOf } from "../support/files";
import { inspect, inspectEncryption, inspectUnlocked } from "../support/inspect";
import { PASSWORD, expect, sample, test, testCase } from "../support/test";

/** [MS-OFFCRYPTO] 2.3.4.11, worked out here as a user's own code would. */
function firstHash(password: string): Buffer {
  const info = streamOf(sample("letter-encrypted.docx"), "EncryptionInfo").toString("latin1");
  const salt = Buffer.from(/encryptedKey [^>]*saltValue="([^"]+)"/.exec(info)![1]!, "base64");
  return createHash("sha512").update(salt).update(password, "utf16le").digest();
}

test("a key step is read, copied, compared and followed to its bytes", async ({ workbench }) => {
  const inspector = await inspectUnlocked(workbench, "letter-encrypted.docx");
  await inspector.showTab("Encryption");
  for (const check of ["password", "integrity", "length", "content"] as const) {
    await expect(inspector.verdict(check)).toHaveText("ok");
  }
  const h0 = firstHash(PASSWORD);
  await expect(inspector.step("h0").locator(".hex-value")).toHaveText(h0.toString("hex"));
  await inspector.step("h0").getByRole("button", { name: "Copy H0" }).click();
  await expect.poll(() => workbench.clipboard()).toBe(h0.toString("hex"));
  await expect(inspector.step("computed-hash")).toContainText("Equals");

  await inspector.textBox("My log").fill(h0.toString("base64"));
  await expect(inspector.node("h0")).toContainText("log: right");
  await inspector.textBox("My log").fill(Buffer.from(h0).fill(0, 9, 10).toString("hex"));
  await expect(inspector.node("h0")).toContainText("log: wrong");
  await expect(inspector.step("h0").locator("mark")).toHaveText([h0.toString("hex", 9, 10), "00"]);

  await inspector.node("secret-key").click();
  await expect(inspector.step("secret-key")).toBeFocused();
  await expect(inspector.step("secret-key")).toBeInViewport();
  await inspector.node("h0").press("ArrowDown");
  await expect(inspector.node("hn")).toBeFocused();
  await workbench.page.keyboard.press("Enter");
  await expect(inspector.step("hn")).toBeFocused();

  await inspector
    .step("salt")
    .getByRole("button", { name: /EncryptionInfo/ })
    .click();
  await expect(inspector.selectedField).toContainText("saltValue");
  await inspector.button("Back").click();
  await expect(inspector.tab("Encryption")).toHaveAttribute("aria-selected", "true");
});

test("a wrong password shows its chain, and where the hashes part", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("letter-encrypted.docx"));
  await inspector.showTab("Encryption");
  await expect(inspector.verdict("password")).toHaveText("not checked");
  await inspector.button("Enter password…").click();
  await workbench.typeSecret("harbour");
  await expect(inspector.verdict("password")).toHaveText("failed");
  await workbench.page.keyboard.press("Escape");
  await expect(inspector.step("h0").locator(".hex-value")).toHaveText(firstHash("harbour").toString("hex"));
  await expect(inspector.step("computed-hash")).toContainText(/Differs at byte \d/);
  await expect(inspector.node("hn")).toHaveAccessibleName(/: not confirmed$/);
  await expect(inspector.node("computed-hash")).toHaveAccessibleName(/: wrong$/);
  await expect(inspector.node("secret-key")).toHaveAccessibleName(/: not reached$/);

  const diagnosis = inspector.region("Diagnosis");
  await expect(diagnosis.locator(".unexplained")).toBeVisible();
  await expect(diagnosis).not.toContainText("probably");
  // With 100,000 rounds and no mistake to find, the search is far too long to end before it is cancelled.
  await inspector.button("Search deeper").click();
  await diagnosis.getByRole("button", { name: "Cancel" }).click();
  await expect(inspector.button("Search deeper")).toBeVisible();
  await expect(diagnosis.locator(".unexplained")).toBeVisible();
});

test("a deeper search names two mistakes that fail one check, in Findings too", async ({ workbench }) => {
  // The loop is too long for the usual pass to try pairs of mistakes in it, and a tenth as long as Office's.
  const rounds = 10_000;
  const file = agileFile({
    rounds,
    xml: (text) => text.replace(/spinCount="\d+"/, `spinCount="${rounds}"`),
    password: Buffer.from(PASSWORD),
    round: (h, previous, index) => h(previous, le32(index)),
  });
  const inspector = await inspectEncryption(workbench, file, PASSWORD, "two-mistakes.docx");
  await inspector.button("Search deeper").click();
  await expect(inspector.finding("password.encoding")).toBeVisible();
  await expect(inspector.finding("kdf.iteration")).toBeVisible();
  await expect(inspector.button("Open as written")).toBeVisible();
  await inspector.showTab("Findings");
  await expect(inspector.finding("kdf.iteration")).toBeVisible();
});

test("a writer's mistake is diagnosed, and the file opens as written", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("will-not-open.xlsx"));
  await inspector.showTab("Encryption");
  await inspector.button("Enter password…").click();
  await workbench.typeSecret(PASSWORD);
  await expect(inspector.finding("kdf.iteration")).toContainText("The password is right");
  await workbench.page.keyboard.press("Escape");
  await inspector.button("Open as written").click();
  await expect(inspector.banner).toContainText("Opened as its writer wrote it");
});

test("each embedded document has its own lock", async ({ workbench }) => {
  const streams = {
    Workbook: streamOf(sample("budget.xls"), "Workbook"),
    "MBD0001/Workbook": streamOf(sample("budget-encrypted.xls"), "Workbook"),
    "MBD0002/Workbook": streamOf(testCase("ok-rc4.xls"), "Workbook"),
  };
  const inspector = await inspect(workbench, compoundFile(streams), "nested.xls");
  await expect(inspector.tab("Findings").locator(".badge")).toBeVisible();
  await expect(inspector.banner).toBeHidden();
  await inspector.showTab("Encryption");
  const view = inspector.frame.getByRole("group", { name: "Encryption" });
  await expect(view).toContainText("This file itself is not encrypted.");

  await inspector.choose("Encrypted document", "MBD0002");
  await view.getByRole("button", { name: "Enter password…" }).click();
  await workbench.typeSecret("Schlüssel-42");
  await expect(inspector.verdict("password")).toHaveText("ok");
  await inspector.choose("Encrypted document", "MBD0001");
  await expect(view).toContainText("CryptoAPI");
  await expect(inspector.verdict("password")).not.toHaveText("ok");
});

test("protection and signatures are listed apart from encryption", async ({ workbench }) => {
  const guarded = await inspect(workbench, sample("../content/protected.xls"));
  await guarded.showTab("Encryption");
  const sheet = guarded.frame.locator(".report-item", { hasText: "Summary" });
  await expect(sheet).toContainText("not checked");
  await guarded.button("Check a password…").click();
  await workbench.typeSecret("harbour");
  await expect(sheet).toContainText("the password matches");
  await expect(guarded.frame.locator(".report-item", { hasText: "Write" })).toContainText("does not match");

  const signed = await inspect(workbench, sample("../content/signed-rsa.docx"));
  await signed.showTab("Encryption");
  const signatures = signed.frame.getByRole("region", { name: "Signatures" });
  await expect(signatures.locator(".report-item-title .verdict")).toHaveText("valid");
  await expect(signatures).toContainText("Certificate trust is not judged");
});
