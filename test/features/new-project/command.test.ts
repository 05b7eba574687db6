import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { chooseFeatures } from "../../../src/cli/new-project/choice.ts";
import { identityOf } from "../../../src/cli/new-project/identity.ts";
import { filesUnder } from "../../../src/wiring/slices.ts";
import { runCommand } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";

test.each([
  ["My API", "my-api", "My API", "my_api_"],
  ["caféShop_2", "cafe-shop-2", "Cafe Shop 2", "cafe_shop_2_"],
])("the folder %s names the project %s", (folder, name, title, prefix) => {
  expect(identityOf(folder)).toEqual({ name, title, prefix });
});

test("a feature comes with what it needs, and none that needs contents is offered", () => {
  const features = [
    { name: "contents" },
    { name: "trash", needs: ["contents"] },
    { name: "mail" },
    { name: "digest", needs: ["mail"] },
  ];
  expect(chooseFeatures(features, " digest, ")).toEqual(features.slice(2));
  expect(() => chooseFeatures(features, "trash")).toThrow('"trash". It offers mail, digest');
});

test.each([
  [["2048"], "must start with a letter"],
  [["hono"], "a package that the project depends on"],
  [["pg-shop"], "PostgreSQL reserves"],
  [["shop", "--with", "web"], 'no feature "web"'],
  [["."], "not empty"],
])("new %j is refused, and writes nothing", async (args, reason) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "config.toml"), "another program's");
  const { code, stderr } = await runCommand(["new", ...args], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining(reason)]);
  expect(readdirSync(cwd)).toEqual(["config.toml"]);
});

test("a new project has its own name, nothing of ours, and no link that dangles", async () => {
  const cwd = join(scratchFolder(), "Corner Shop");
  mkdirSync(cwd);
  expect(await runCommand(["new", "."], { cwd })).toMatchObject({ code: 0 });
  expect(statSync(join(cwd, ".ci/run")).mode & 0o100).toBeTruthy();
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  expect(read(".gitignore")).toContain(".corner-shop\n");
  expect(read("docker-compose.yml")).toContain("CORNER_SHOP_DATABASE_HOST");
  expect(JSON.parse(read("package.json")).dependencies).not.toHaveProperty("csv-parse");

  const paths = filesUnder(cwd, ".").filter(
    (path) => !/LICENSE|package-lock|openapi|workflows/.test(path),
  );
  // OpenAPI calls a route's section a tag.
  const ours = /tagger|servant|\bcontents\b|\btags\b(?!: (\[?section|\[\.\.\.new Set))/i;
  expect(paths.filter((path) => ours.test(read(path)))).toEqual([]);
  const links = paths
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) =>
      (read(path).match(/(?<=\]\()(?!http)[^)#]+/g) ?? []).map((link) => join(dirname(path), link)),
    );
  expect(links.filter((link) => !existsSync(join(cwd, link)))).toEqual([]);
});
