import { availableParallelism } from "node:os";
import { defineConfig, type ViteUserConfig } from "vitest/config";

const project = (name: string, testTimeout: number, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, globalSetup: "test/support/global-setup.ts", include, exclude, testTimeout },
});

// #region tagger
// `npm run test:slow` runs these, which start many processes, make thousands of calls or read 60 MB.
const slow = [
  "test/bench.test.ts",
  "test/{core,kit}/command/*.test.ts",
  "test/core/api/conformance.test.ts",
  "test/core/accounts/revocation-model.test.ts",
  "test/features/contents/{,count-}equivalence.test.ts",
  "test/features/graphql/parity.test.ts",
  "test/features/{classic,import-export}/streaming.test.ts",
];

const packing = ({ test, ...rest }: ReturnType<typeof project>) => ({
  ...rest,
  test: { ...test, globalSetup: [test.globalSetup, "test/features/new-project/pack.ts"] },
});
// #endregion

const config: ViteUserConfig = defineConfig({
  // #region tagger
  resolve: {
    alias: [
      // The kit's tests import its sources, so the app must too, or each class would exist twice.
      { find: /^#kit\/(.+)/, replacement: "/kit/src/$1/index.ts" },
      // Vite would pick another build than Node does, and two copies refuse each other's types.
      { find: /^graphql$/, replacement: "graphql/index.js" },
    ],
  },
  // #endregion
  test: {
    // biome-ignore format: one line for each project
    projects: [
      // #region tagger
      project("main", 60_000, ["{test,kit/test}/**/*.test.ts"], slow),
      project("faults", 240_000, ["test/**/*.faults.ts"]),
      project("slow", 60_000, slow),
      packing(project("template", 1_200_000, ["test/**/*.template.ts"])),
      // #else project("main", 60_000, ["test/**/*.test.ts"]),
      // #endregion
    ],
    // One more than there are cores, because tests also wait.
    maxWorkers: availableParallelism() + 1,
    // No test leaves state in a module, so a worker can reuse its modules from file to file.
    isolate: false,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
});

export default config;
