import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { Inspector } from "./pane-objects/inspector";
import { BODY, expectLockState, inspect } from "./support/inspect";
import { PASSWORD, expect, sample, test } from "./support/test";

/** Everything in the workbench's local storage and databases, as text. */
function browserState(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>): Promise<T> =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const values: unknown[] = [{ ...localStorage }, { ...sessionStorage }];
    for (const { name } of await indexedDB.databases()) {
      const database = await result(indexedDB.open(name!));
      for (const store of Array.from(database.objectStoreNames)) {
        values.push(...(await result(database.transaction(store).objectStore(store).getAll())));
      }
      database.close();
    }
    return values
      .map((one) => (one instanceof Uint8Array ? new TextDecoder().decode(one) : JSON.stringify(one)))
      .join();
  });
}

/** The server's profile and logs. The extension's own README may name the samples' password. */
function serverState(home: string): string {
  return readdirSync(home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.startsWith(join(home, "extensions")))
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"))
    .join();
}

test("the place outlasts a window reload, and no secret or plaintext is stored", async ({ workbench, launched }) => {
  const name = "letter-encrypted.docx";
  const before = await inspect(workbench, sample(name));
  await before.button("Enter password…").click();
  await workbench.typeSecret("a mistyped secret");
  await expect(workbench.quickInput).toContainText("does not fit");
  await workbench.typeSecret(PASSWORD);
  await expectLockState(before, "unlocked");
  await before.showTab("Encryption");
  await before.textBox("My log").fill("my pasted key = 00112233445566778899aabbccddeeff");
  await expect(before.region("Check my log").getByRole("table")).toBeVisible();
  await before.find("harbour master");
  await workbench.contextMenu(await before.select(...BODY), "Open as Text");
  await expect(workbench.text).toContainText("<w:document");
  await workbench.tabs.filter({ hasText: name }).click();

  await workbench.reloadWindow();
  const after = new Inspector(await workbench.editor(name));
  await expectLockState(after, "locked");
  const stored = [
    await browserState(workbench.page),
    serverState(join(launched.scratch, "home")),
    launched.server!.log(),
  ];
  const text = stored.join().replaceAll("\0", "");
  // The text tab and the selection are there, so this is the state in which a secret would show.
  expect(text).toMatch(/ole-inspector:\/letter/);
  expect(text).toMatch(/place\W+kind/);
  const secrets = [
    PASSWORD,
    "a mistyped secret",
    "my pasted key",
    "00112233445566",
    "harbour master",
    "<w:document",
    "document.xml",
  ];
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);

  await workbench.unlock(PASSWORD);
  await expect(after.selectedRow).toContainText("document.xml");
});
