// `cargo xtask test browser` builds dist/, finds the browsers and runs these tests.

import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/browser/support/chromium";

export default defineConfig({
  // Generous, because a busy machine must not fail a test. Speed is the benchmarks' business.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions: chromiumOptions,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    permissions: ["clipboard-read", "clipboard-write"],
    // Otherwise each test would store the whole site. offline.spec.ts turns it on.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
  projects: [
    { name: "tests", testDir: "tests/browser", testMatch: "*.spec.ts" },
    { name: "benchmarks", testDir: "tests/bench", testMatch: "*.bench.ts", timeout: 900_000 },
  ],
});
