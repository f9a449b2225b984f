import { defineConfig } from "@playwright/test";
import usual from "../../playwright.config";

export default defineConfig({
  ...usual,
  outputDir: "../output/results",
  globalSetup: "./set-up.ts",
  projects: [
    { name: "runtimes", testDir: "." },
    { name: "vscode-1.139", testDir: "../e2e", testIgnore: "*.web.spec.ts" },
  ],
});
