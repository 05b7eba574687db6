import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const findChromium = () => {
  const folders = (process.env.PATH ?? "").split(delimiter);
  // The headless shell comes first, because it opens a page in half the time.
  const found = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return found;
};

export default defineConfig({
  testMatch: "*.spec.ts",
  reporter: "list",
  // Each worker has a service and a database of its own.
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  use: {
    launchOptions: { executablePath: process.env.CHROMIUM ?? findChromium() },
    screenshot: "only-on-failure",
    actionTimeout: 10_000,
  },
});
