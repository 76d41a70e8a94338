import { defineConfig } from "@playwright/test";

export default defineConfig({
  // A stage that must be refused is refused here, before any test has made anything.
  globalSetup: "./stage.ts",
  reporter: "list",
  // E9's terms concern everybody, and a development instance of Clerk takes 100 calls in 10 seconds.
  workers: 1,
  timeout: 180_000,
  // For webhooks, and for the 15 seconds that a deployed stage caches its legal documents.
  expect: { timeout: 60_000 },
});
