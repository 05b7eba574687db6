import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const [ours, kit] = ["package.json", "kit/package.json"].map((path) =>
  JSON.parse(readFileSync(path, "utf8")),
);

test("the kit asks for the versions that Tagger installs, and so tests it with", () => {
  expect(ours.dependencies).toMatchObject(kit.dependencies);
  expect(ours.dependencies).toMatchObject(kit.peerDependencies);
  expect(ours.devDependencies).toMatchObject(kit.devDependencies);
  expect(ours.optionalDependencies).toEqual(kit.optionalDependencies);
});
