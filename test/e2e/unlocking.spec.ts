import { generateKeyPairSync } from "node:crypto";
import { compoundFile, streamOf } from "./support/files";
import { BODY, expectLockState, inspect, inspectUnlocked } from "./support/inspect";
import { PASSWORD, cryptoFixture, expect, sample, test, testCase } from "./support/test";

/** The secret key of ok-agile.xlsx, as msoffcrypto-tool gives it. */
const KEY = "3aff1f3b82fcfbea7845a87d20adc9762d3df00e4e5c3cdbaab44a9bee09791a";

test("an encrypted .xls: its structures, the password, and plaintext at the same offsets @main", async ({
  workbench,
}) => {
  const inspector = await inspect(workbench, sample("budget-encrypted.xls"));

  await test.step("the tree has the streams and the compound file's own structures", async () => {
    await expect(inspector.row("Workbook")).toContainText("3.6 KB");
    await inspector.select("Compound file", "Compound File Header");
    await inspector.selectField("Header Signature");
    await expect.poll(() => inspector.selectedHex()).toBe("D0 CF 11 E0 A1 B1 1A E1");
  });

  await test.step("a byte selects its field, and the status line places it", async () => {
    await inspector.select("Workbook", "Globals", "BOF");
    await inspector.clickByte(4);
    await expect(inspector.selectedField).toContainText("vers");
    await expect(inspector.status).toContainText(/stream 0x4.*file 0x\w+.*sector \d+/);
  });

  await test.step("FilePass is decoded while the rest is locked", async () => {
    await inspector.select("FilePass");
    await expect(inspector.field("wEncryptionType")).toContainText("RC4");
    await expect(inspector.banner).toContainText("encrypted");
    await inspector.select("SST");
    await expect.poll(() => inspector.selectedHex()).toMatch(/^FC 00/);
    expect(await inspector.hexText()).not.toContain("Quantity");
  });
  const stored = await inspector.selectedHex();

  await test.step("a wrong password says so and asks again", async () => {
    await inspector.button("Enter password…").click();
    await workbench.typeSecret("lamp post");
    await expect(workbench.quickInput).toContainText("That password does not fit");
    await workbench.typeSecret(PASSWORD);
    await expect(workbench.passwordBox).toBeHidden();
    await expectLockState(inspector, "unlocked");
  });

  await test.step("the same record now shows plaintext, with a switch back", async () => {
    await expect(inspector.selectedRow).toContainText("SST");
    await expect.poll(() => inspector.hexText()).toContain("Quantity");
    await inspector.showBytes("Stored");
    await expect.poll(() => inspector.selectedHex()).toBe(stored);
    await inspector.showBytes("Plain");
  });

  await test.step("records stand under their sheet", async () => {
    await inspector.goTo("Costs!D7", "Cell");
    await expect(inspector.breadcrumbs).toContainText(/Workbook.*Costs.*Formula/);
    await expect(inspector.selectedRow).toContainText("SUM(D2:D6)");
  });
});

test("an encrypted .docx: EncryptionInfo, the password, and the package's parts @main", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("letter-encrypted.docx"));
  await expect(inspector.header).toContainText("Agile");
  // Where no font has the control pictures, the code is written out.
  await inspector.select(/^(␁|\\x01)Sh33tJ5$/);
  await inspector.select("EncryptionInfo");
  await inspector.clickByte(0);
  await expect(inspector.selectedField).toContainText(/vMajor\s*4/);
  await inspector.select("EncryptedPackage");
  await expect(inspector.rows("word")).toHaveCount(0);

  await inspector.button("Enter password…").click();
  await workbench.typeSecret(PASSWORD);
  await expectLockState(inspector, "unlocked");
  await expect.poll(() => inspector.hexText()).toMatch(/^.{8}PK/);
  await inspector.select(...BODY);
  await expect.poll(() => inspector.hexText()).toContain("<w:document");
});

test("the other samples unlock too", async ({ workbench }) => {
  for (const name of ["budget-encrypted.xlsx", "letter-encrypted.doc", "slides-encrypted.ppt"]) {
    await expect((await inspectUnlocked(workbench, name)).banner).toBeHidden();
  }
});

test("an empty password is a password, and spaces are kept", async ({ workbench }) => {
  const empty = await inspect(workbench, testCase("ok-agile-password-empty.xlsx"));
  await workbench.unlock("");
  await expectLockState(empty, "unlocked");

  const spaced = await inspect(workbench, testCase("ok-agile-password-spaces.xlsx"));
  await spaced.button("Enter password…").click();
  await workbench.typeSecret("two  words");
  await expect(workbench.quickInput).toContainText("does not fit");
  await workbench.typeSecret("  two  words ");
  await expectLockState(spaced, "unlocked");
});

test("the default password is tried unasked", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("budget-protected.xls"));
  await expect(inspector.header).toContainText("unlocked with the default password");
});

test("a known key opens a file without its password", async ({ workbench }) => {
  const inspector = await inspect(workbench, testCase("ok-agile.xlsx"));
  await workbench.command("OLE Inspector: Unlock with Known Key…");
  await workbench.typeSecret("not hex");
  await expect(workbench.quickInput).toContainText("whole bytes in hex");
  await workbench.typeSecret("00".repeat(32));
  await expect(workbench.quickInput).toContainText("That key of 32 bytes does not fit");
  await workbench.typeSecret(KEY);
  await expect(inspector.header).toContainText("unlocked with a key");
});

test("a password that fails leads to the writer's mistake, and the file opens as written", async ({ workbench }) => {
  const inspector = await inspect(workbench, sample("will-not-open.xlsx"));
  await inspector.button("Enter password…").click();
  await workbench.typeSecret(PASSWORD);
  await expect(workbench.quickInput).toContainText("does not fit");
  await workbench.passwordBox.press("Escape");
  await inspector.showTab("Encryption");
  await expect(inspector.finding("kdf.iteration")).toBeVisible();

  await test.step("the password that failed is tried on the writer's next version", async () => {
    workbench.add(sample("letter-encrypted.docx"), "will-not-open.xlsx");
    await expectLockState(inspector, "unlocked");
    workbench.add(sample("will-not-open.xlsx"));
    await expect(inspector.finding("kdf.iteration")).toBeVisible();
  });

  await workbench.command("OLE Inspector: Open as Written");
  await expect(inspector.banner).toContainText("as its writer wrote it");

  await test.step("and so is opening as written", async () => {
    workbench.add(Buffer.from(""), "will-not-open.xlsx");
    await expect(inspector.message).toBeVisible();
    workbench.add(sample("will-not-open.xlsx"));
    await expect(inspector.banner).toContainText("as its writer wrote it");
  });
});

test("a slow derivation shows its progress, and can be cancelled", async ({ workbench }) => {
  const path = sample("letter-encrypted.docx");
  // The most rounds that the specification allows, of a slow hash.
  const info = streamOf(path, "EncryptionInfo")
    .toString("latin1")
    .replace('"100000"', '"10000000"')
    .replaceAll("SHA512", "WHIRLPOOL");
  const slow = compoundFile({
    EncryptionInfo: Buffer.from(info, "latin1"),
    EncryptedPackage: streamOf(path, "EncryptedPackage"),
  });
  const inspector = await inspect(workbench, slow, "slow.docx");
  await inspector.button("Enter password…").click();
  await workbench.typeSecret(PASSWORD);
  await workbench.notification("Unlocking slow.docx").getByRole("button", { name: "Cancel" }).click();
  await expect(workbench.quickInput).toContainText("Cancelled.");
});

test("a command that does not apply says why", async ({ workbench }) => {
  await inspect(workbench, sample("budget.xls"));
  await workbench.command("OLE Inspector: Unlock with Password…");
  await expect(workbench.notification("This file is not encrypted.")).toBeVisible();
  await inspect(workbench, sample("budget-encrypted.xls"));
  await workbench.command("OLE Inspector: Unlock with Private Key File…");
  await expect(workbench.notification("A private key does not apply")).toBeVisible();
});

test("a protection password is checked against its hash", async ({ workbench }) => {
  await inspect(workbench, sample("budget-protected.xls"));
  await workbench.command("OLE Inspector: Check a Protection Password…");
  await workbench.typeSecret("lamp post");
  await expect(workbench.quickInput).toContainText("matches no protection hash");
  await workbench.typeSecret(PASSWORD);
  await expect(workbench.notification("matches 1 of 1 protection hash")).toBeVisible();
});

test("a private key file opens a file for its certificate, with its passphrase", async ({ workbench }) => {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const stranger = workbench.add(Buffer.from(privateKey.export({ type: "pkcs8", format: "pem" })), "stranger.pem");
  const owner = workbench.add(cryptoFixture("key.p12"));
  const inspector = await inspect(workbench, cryptoFixture("certificate.xlsx"));

  await inspector.button("Use a private key…").click();
  await workbench.choosePath(stranger);
  await expect(workbench.notification("fits none of this file's certificates")).toBeVisible();

  await inspector.button("Use a private key…").click();
  await workbench.choosePath(owner);
  await workbench.typeSecret("open barley");
  await expect(workbench.quickInput).toContainText("The passphrase does not open the key file");
  await workbench.typeSecret("harbour");
  await expect(inspector.header).toContainText("unlocked with a private key");
});
