import { spawn, spawnSync } from "node:child_process";
import { get } from "node:http";
import { join } from "node:path";
import { chromium, expect, test } from "@playwright/test";
import { ROOT } from "../../scripts/install";
import { Inspector } from "../e2e/pane-objects/inspector";
import { PASSWORD } from "../e2e/support/paths";
import { Workbench } from "../e2e/support/workbench";
import { browserOptions } from "../hosts/browser";

const START = join(ROOT, "scripts", "start.js");

/** Runs what `npm start` runs after its build, as if typed in test/. */
async function whileStarted(args: string[], use: (url: URL, output: string) => Promise<void>): Promise<void> {
  const env = { ...process.env, PORT: "0", INIT_CWD: join(ROOT, "test") };
  const server = spawn(process.execPath, [START, ...args], { env, stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  server.stdout.on("data", (chunk) => (output += chunk));
  try {
    await expect.poll(() => output).toContain("Ctrl+C");
    await use(new URL(/http:\S+/.exec(output)![0]), output);
  } finally {
    server.kill();
  }
}

const statusOf = ({ port }: URL, path: string, host: string): Promise<number | undefined> =>
  new Promise((resolve, reject) => {
    get({ host: "127.0.0.1", port, path, headers: { host } }, (reply) => resolve(reply.resume().statusCode)).on(
      "error",
      reject,
    );
  });

test("npm start offers the samples, and prints a password that opens them", () =>
  whileStarted([], async (url, output) => {
    expect(output).toContain(`"${PASSWORD}"`);
    const browser = await chromium.launch(browserOptions());
    try {
      const workbench = new Workbench(await browser.newPage(), "", url.href, "web");
      await workbench.load("budget.xls");
      await workbench.explorerItem("budget-encrypted.xls").dblclick();
      const inspector = await new Inspector(await workbench.editor("budget-encrypted.xls")).ready();
      await workbench.unlock(PASSWORD);
      await expect(inspector.header).toContainText("unlocked");
    } finally {
      await browser.close();
    }
  }));

test("npm start -- FOLDER serves that folder, under local host names only", () =>
  whileStarted(["fixtures/cases"], async (url) => {
    expect(await statusOf(url, "/static/mount/ok-rc4.xls", url.host)).toBe(200);
    expect(await statusOf(url, "/static/mount/ok-rc4.xls", "elsewhere.invalid")).toBe(403);
  }));

test("npm start says when the folder is not one", () => {
  const { status, stderr } = spawnSync(process.execPath, [START, "no-such-folder"], { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/no-such-folder is not a folder\.$/m)]);
});
