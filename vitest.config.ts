import { availableParallelism } from "node:os";
import { defineConfig, type ViteUserConfig } from "vitest/config";

const project = (name: string, testTimeout: number, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, globalSetup: "test/support/global-setup.ts", include, exclude, testTimeout },
});

/** The files that `npm test` leaves out. */
const slow: string[] = [];
// #region new-project
// `npm run test:slow` runs these, which start many processes, make thousands of calls or read 60 MB.
slow.push(
  "test/core/command/*.test.ts",
  "test/core/api/conformance.test.ts",
  "test/core/accounts/revocation-model.test.ts",
  "test/features/contents/equivalence.test.ts",
  "test/features/graphql/parity.test.ts",
  "test/features/{classic,import-export}/streaming.test.ts",
);
// #endregion

const config: ViteUserConfig = defineConfig({
  // #region graphql
  // Vite would pick the package's other build than Node does, and two copies refuse each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  // #endregion
  test: {
    // biome-ignore format: one line for each project
    projects: [
      project("main", 60_000, ["test/**/*.test.ts"], slow),
      // #region contents
      project("faults", 240_000, ["test/**/*.faults.ts"]),
      // #endregion
      // #region new-project
      project("slow", 60_000, slow),
      project("template", 1_200_000, ["test/**/*.template.ts"]),
      // #endregion
    ],
    // One more than there are cores, because tests also wait.
    maxWorkers: availableParallelism() + 1,
    // No module keeps state, so a worker need not load them anew for each file.
    isolate: false,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
});

export default config;
