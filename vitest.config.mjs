import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/unit/**/*.test.ts"],
    testTimeout: 60_000,
    isolate: false,
    maxWorkers: "100%",
    coverage: {
      include: ["src/formats/**/*.ts", "src/crypto/**/*.ts"],
      reporter: ["text-summary", "html", "json"],
      reportsDirectory: "test/output/coverage",
      thresholds: { "src/formats/**": { lines: 90 }, "src/crypto/**": { lines: 90 } },
    },
  },
});
