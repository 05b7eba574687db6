import { defineConfig, type ViteUserConfig } from "vitest/config";

const project = (name: string, suffix: string, testTimeout: number) => ({
  extends: true as const,
  test: {
    name,
    globalSetup: "test/support/global-setup.ts",
    include: [`test/**/*.${suffix}.ts`],
    testTimeout,
  },
});

const config: ViteUserConfig = defineConfig({
  // #region graphql
  // Vite would pick the package's other build than Node does, and two copies refuse each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  // #endregion
  test: {
    // biome-ignore format: one line for each project
    projects: [
      project("main", "test", 60_000),
      // #region contents
      project("faults", "faults", 240_000),
      // #endregion
      // #region new-project
      project("template", "template", 1_200_000),
      // #endregion
    ],
    // Vitest would use one worker on two cores, though these tests mostly wait.
    maxWorkers: "100%",
    // No module keeps state, so a worker need not load them anew for each file.
    isolate: false,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
});

export default config;
