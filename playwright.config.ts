import { defineConfig } from "@playwright/test";

// Every wait is for a condition. The limits only end a test that has already failed, so they allow for a busy machine.
export default defineConfig<object, { host: "node" | "web" }>({
  outputDir: "test/output/results",
  // Each has its own server and browser, and much of a test is waiting for them.
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  projects: [
    { name: "node", testDir: "test/e2e", testIgnore: "*.web.spec.ts" },
    { name: "web", testDir: "test/e2e", testMatch: "*.web.spec.ts", use: { host: "web" } },
    // These rebuild dist/, so they take turns.
    { name: "packaging", testDir: "test/packaging", workers: 1 },
  ],
});
