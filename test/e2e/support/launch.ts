import { unzipSync } from "fflate";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "@playwright/test";
import { VSIX } from "../../../scripts/package";
import { browserOptions } from "../../hosts/browser";
import { startCodeServer } from "../../hosts/code-server";
import { startWebHost } from "../../hosts/web";
import { MARKER, Workbench } from "./workbench";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  // A tooltip would cover what is to be clicked next.
  "workbench.hover.delay": 3_600_000,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "extensions.ignoreRecommendations": true,
  "chat.commandCenter.enabled": false,
  "chat.disableAIFeatures": true,
  // Later versions would put the settings over the editor, and a side bar beside it.
  "workbench.editor.useModal": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
  // Or the built-in TypeScript extension looks for tasks, and tries the network, in the host that is under test.
  "task.autoDetect": "off",
  "workbench.enableExperiments": false,
  "telemetry.telemetryLevel": "off",
};

export interface Launched {
  readonly workbench: Workbench;
  /** Holds the workspace, and the server's profile in "home". */
  readonly scratch: string;
  readonly server: Awaited<ReturnType<typeof startCodeServer>> | undefined;
  stop(): Promise<void>;
}

function unpack(folder: string): string {
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(VSIX)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return join(folder, "extension");
}

/**
 * Starts a host on the packaged .vsix, and a browser on that. Without `trust`, code-server is in Restricted Mode.
 * `fill` prepares the workspace first.
 */
export async function launch(
  host: "node" | "web",
  trust: boolean = false,
  fill?: (folder: string) => void,
): Promise<Launched> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ole-inspector-")));
  const undo: (() => unknown)[] = [() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })];
  const stop = async (): Promise<void> => {
    for (const step of undo.reverse()) await step();
  };
  try {
    const folder = join(scratch, "workspace");
    mkdirSync(folder);
    writeFileSync(join(folder, MARKER), "");
    fill?.(folder);
    const home = join(scratch, "home");
    const server = host === "node" ? await startCodeServer({ vsix: VSIX, home, settings: SETTINGS, trust }) : undefined;
    const served = server ?? (await startWebHost({ extension: unpack(join(scratch, "vsix")), folder }));
    undo.push(served.stop);

    const browser = await chromium.launch(browserOptions());
    undo.push(() => browser.close());
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(90_000);
    const url = server ? `${server.url}?folder=${encodeURIComponent(folder)}` : served.url;
    const workbench = new Workbench(page, folder, url, host);
    await workbench.load();
    return { workbench, scratch, server, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
