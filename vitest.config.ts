import { defineConfig, type ViteUserConfig } from "vitest/config";

const globalSetup = "test/support/global-setup.ts";

const config: ViteUserConfig = defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "main",
          globalSetup,
          include: ["test/**/*.test.ts"],
          exclude: ["test/faults"],
        },
      },
      {
        extends: true,
        test: {
          name: "faults",
          globalSetup,
          include: ["test/faults/*.test.ts"],
          testTimeout: 240_000,
        },
      },
    ],
    // Vitest would use one worker on two cores, though these tests mostly wait.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
});

export default config;
