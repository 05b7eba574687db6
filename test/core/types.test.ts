import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const sources = import.meta.glob("/test/**/*.types.ts", {
  eager: true,
  query: "?raw",
  import: "default",
});

/** The reason must come within this many characters of an error's start, or nobody reads it. */
const READ_CHARACTERS = 300;

test("the compiler refuses only the lines under a `refused:` comment, and soon says that reason", () => {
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
  const errors = stdout
    .split(/^(?=\S)/m)
    .map((error) => [
      error.split(",")[0],
      error.replace(/^.*?: error /, "").slice(0, READ_CHARACTERS),
    ]);
  const byPlace = ([one], [other]) => one.localeCompare(other);
  expect(errors.sort(byPlace)).toEqual(expected.sort(byPlace));
});
