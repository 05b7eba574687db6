import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const sources = import.meta.glob("/test/**/*.types.ts", {
  eager: true,
  query: "?raw",
  import: "default",
});

test("the compiler refuses each line under a `refused:` comment for that reason, and no other", () => {
  const expected = Object.entries(sources).flatMap(([path, source]) =>
    source.split("\n").flatMap((line, index) => {
      const [, reason] = /\/\/ refused: (.+)/.exec(line) ?? [];
      return reason ? [[`${path.slice(1)}(${index + 2}`, expect.stringContaining(reason)]] : [];
    }),
  );
  const { stdout } = spawnSync("npx tsc --project test/tsconfig.types.json --pretty false", {
    shell: true,
    encoding: "utf8",
  });
  const errors = stdout.split(/^(?=\S)/m).map((error) => [error.split(",")[0], error]);
  expect(Object.fromEntries(errors)).toEqual(Object.fromEntries(expected));
});
