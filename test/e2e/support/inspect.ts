import { expect } from "@playwright/test";
import { Inspector } from "../pane-objects/inspector";
import { PASSWORD, sample } from "./paths";
import type { Workbench } from "./workbench";

export async function inspect(workbench: Workbench, from: string | Uint8Array, name?: string): Promise<Inspector> {
  return new Inspector(await workbench.open(from, name)).ready();
}

export async function expectLockState(inspector: Inspector, state: "locked" | "unlocked"): Promise<void> {
  await expect(inspector.header.locator(".state")).toHaveText(state);
  await inspector.ready();
}

/** Opens an encrypted sample, and unlocks it. */
export async function inspectUnlocked(workbench: Workbench, name: string): Promise<Inspector> {
  const inspector = await inspect(workbench, sample(name));
  await workbench.unlock(PASSWORD);
  await expectLockState(inspector, "unlocked");
  return inspector;
}

/** Opens a file on its Encryption tab, and types a password, which may fail. */
export async function inspectEncryption(
  workbench: Workbench,
  from: string | Uint8Array,
  password: string,
  name?: string,
): Promise<Inspector> {
  const inspector = await inspect(workbench, from, name);
  await inspector.showTab("Encryption");
  await inspector.button("Enter password…").click();
  await workbench.typeSecret(password);
  await expect(inspector.verdict("password")).toHaveText(/ok|failed/);
  await workbench.page.keyboard.press("Escape");
  await expect(workbench.passwordBox).toBeHidden();
  return inspector;
}

/** The way down to the body of letter-encrypted.docx. */
export const BODY = ["EncryptedPackage", "word", "document.xml"];
