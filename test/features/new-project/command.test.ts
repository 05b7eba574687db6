import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { chooseFeatures, OFFERED } from "../../../src/cli/new-project/choice.ts";
import { identityOf } from "../../../src/cli/new-project/identity.ts";
import { sourceFiles } from "../../../src/cli/new-project/source.ts";
import { brokenLinksOf, pagesIn } from "../../docs/links.ts";
import { runCommand } from "../../support/command.ts";
import { scratchFolder } from "../../support/scratch.ts";

test.each([
  ["My API", "my-api", "My API", "my_api_", "ma"],
  ["caféShop_2", "cafe-shop-2", "Cafe Shop 2", "cafe_shop_2_", "cs"],
  ["blog", "blog", "Blog", "blog_", "bl"],
])("the folder %s names the project %s", (folder, name, title, prefix, secretPrefix) => {
  expect(identityOf(folder)).toEqual({ name, title, prefix, secretPrefix });
});

test("--with takes an untidy list, and offers no feature that needs contents", () => {
  expect(chooseFeatures(" two-step,mail, mail, ")).toEqual(["mail", "two-step"]);
  expect(() => chooseFeatures("trash")).toThrow(
    '"trash". It offers groups, mail, outside-login, two-step',
  );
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

const lineCount = (text) => text.split("\n").length - 1;

const create = async (features) => {
  const cwd = join(scratchFolder(), "Corner Shop");
  mkdirSync(cwd);
  expect(await runCommand(["new", ".", "--with", features], { cwd })).toMatchObject({ code: 0 });
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  const paths = readdirSync(cwd, { recursive: true }).filter((path) =>
    statSync(join(cwd, path)).isFile(),
  );
  return { cwd, read, paths };
};

const created = new Map();

/** Writing a project takes seconds, and these tests only read one, so they share it. */
const projectWith = (features) => {
  if (!created.has(features)) created.set(features, create(features));
  return created.get(features);
};

test("a new project is small", async () => {
  const { read, paths } = await projectWith("");
  const source = paths.filter((path) => path.startsWith("src/"));
  expect(lineCount(source.map(read).join(""))).toBeLessThanOrEqual(3500);
  expect(lineCount(read("src/wiring.ts"))).toBeLessThanOrEqual(100);
});

test("a new project has the kit as a dependency that no registry is asked for", async () => {
  const { cwd, read, paths } = await projectWith("");
  const [tarball] = paths.filter((path) =>
    /^vendor.service-kit-[\d.]+-[\da-f]{8}\.tgz$/.test(path),
  );
  expect(JSON.parse(read("package.json")).dependencies["service-kit"]).toBe(`file:${tarball}`);
  const packed = execFileSync("tar", ["-tzf", tarball], { cwd, encoding: "utf8" }).split("\n");
  const forEditors = ["src/http/app.ts", "dist/http/app.d.ts.map", "README.md", "LICENSE"];
  expect(packed).toEqual(expect.arrayContaining(forEditors.map((path) => `package/${path}`)));
});

describe.each(["", OFFERED.join()])("a project with the features %j", (features) => {
  const ownFiles = (paths) => paths.filter((path) => !/package-lock|workflows|vendor/.test(path));

  test("has its own name", async () => {
    const { read } = await projectWith(features);
    expect(read(".gitignore")).toContain(".corner-shop\n");
    expect(read("docker-compose.yml")).toContain("CORNER_SHOP_DATABASE_HOST");
  });

  test("can run its CI script", async () => {
    const { cwd } = await projectWith(features);
    expect(statSync(join(cwd, ".ci/run")).mode & 0o100).toBe(0o100);
  });

  test("has none of Tagger's own packages, words or markers", async () => {
    const { read, paths } = await projectWith(features);
    expect(JSON.parse(read("package.json")).dependencies).not.toHaveProperty("csv-parse");
    // OpenAPI calls a route's section a tag.
    const ours = /tagger|servant|\bcontents\b|\btags\b(?!: (\[?section|\[\.\.\.new Set))/i;
    expect(ownFiles(paths).filter((path) => ours.test(read(path)))).toEqual([]);
    const history =
      /seqscan|old-releases|(earlier|first) release|\btg[a-z]_|redocly|graphql|#(region|only|else)/i;
    expect(ownFiles(paths).filter((path) => history.test(read(path)))).toEqual([]);
  });

  test("has no link to a missing file or heading", async () => {
    const { cwd } = await projectWith(features);
    expect(pagesIn(cwd).flatMap(brokenLinksOf)).toEqual([]);
  });
});

// Tests are not type-checked, so the compiler doesn't see one that uses another feature's service.
test.each(["", ...OFFERED])(
  "the tests of a project with %j use only its own dependencies",
  (feature) => {
    const files = sourceFiles(chooseFeatures(feature));
    const types = ["src/wiring.ts", "src/domain/storage.ts", "src/domain/accounts/storage.ts"];
    const declared = types.flatMap((path) => files.get(path).match(/(?<=^ {2})\w+(?=: .+;$)/gm));
    const tests = [...files]
      .filter(([path]) => path.startsWith("test/"))
      .map(([, text]) => text)
      .join("");
    const uses = /(?<=\.dependencies\.)\w+|[\w, ]+(?=\} = \w+\.dependencies;)/g;
    const used = tests.match(uses).join().match(/\w+/g);
    expect(used.filter((name) => !declared.includes(name))).toEqual([]);
  },
);
