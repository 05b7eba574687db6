import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { beforeAll, inject, test } from "vitest";
import { OFFERED } from "../../../src/cli/new-project/choice.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { signUp } from "../../support/service.ts";
import { outputOf, startProcess } from "./processes.ts";
import { follow } from "./tutorial.ts";
import { edit } from "./upgrade-support.ts";

// The environment without npm's and Vitest's additions, which would lead back to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config)|VITEST|NODE_ENV)|prefix$/.test(name),
  ),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.includes("node_modules/.bin"))
  .join(":");

const npm = (cwd, line) => outputOf(["npm", ...line.split(" ")], { cwd, env });

const folder = scratchFolder();
const tagger = (line) => npm(folder, `exec --no -- tagger ${line}`);

beforeAll(
  () => npm(folder, `install --prefix . --prefer-offline --no-audit ${inject("tarball")}`),
  600_000,
);

test.concurrent("the tarball serves, with its page", async ({ expect, onTestFinished }) => {
  const { url } = await startProcess(["node_modules/.bin/tagger"], {
    cwd: folder,
    env,
    title: "Tagger",
    onTestFinished,
  });
  expect(await (await fetch(url)).text()).toContain("<title>Tagger");
  await signUp(url);
});

/** A new project that links to Tagger's node_modules, since a real install takes long. */
const linkedProject = async (features) => {
  const project = join(folder, `with-${features.replaceAll(",", "-")}`, "shop");
  await tagger(`new ${project} --with=${features}`);
  symlinkSync(resolve("node_modules"), join(project, "../node_modules"));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(resolve("kit"), join(project, "node_modules/service-kit"));
  return project;
};

const compile = async (project) => {
  await npm(project, "run lint");
  await npm(project, "exec --no -- tsc --noEmit");
};

// A project with only groups is compiled by the test of field kinds below.
test.concurrent.for([...OFFERED.filter((name) => name !== "groups"), OFFERED.join()])(
  "a project with %s passes the linter and the compiler",
  async (features, { expect }) => {
    await expect(compile(await linkedProject(features))).resolves.toBeUndefined();
  },
);

test.concurrent("a project that has no providers refuses to turn passwords off", async ({
  expect,
}) => {
  const cwd = await linkedProject("mail,two-step");
  const options = { cwd, env: { ...env, SHOP_AUTH_PASSWORDS: "false" } };
  await expect(outputOf(["npx", "--no", "tsx", "src/main.ts", "migrate"], options)).rejects.toThrow(
    "can't be false without a provider",
  );
});

const linesUnder = (path) =>
  readdirSync(path, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .reduce((sum, name) => sum + readFileSync(join(path, name), "utf8").split("\n").length - 1, 0);

test.concurrent("a generated resource is short, and the tools refuse manual edits that they can't follow", async ({
  expect,
}) => {
  const project = await linkedProject("");
  const before = linesUnder(join(project, "src"));
  await npm(project, "run generate -- resource note title:text done:bool");
  expect(linesUnder(join(project, "src")) - before).toBeLessThanOrEqual(220);

  const tables = "src/infrastructure/postgres/notes/tables.ts";
  const referring = () => npm(project, "run generate -- resource mark note:ref");
  edit(project, tables, "[table.userId, table.id]", "[table.id, table.done]");
  await expect(referring()).rejects.toThrow("Run `npm run db:generate` first");
  await npm(project, "run db:generate");
  await expect(referring()).rejects.toThrow('The key of the table "notes" is (id, done)');

  edit(project, tables, 'text("title")', 'text("heading")');
  await expect(npm(project, "run db:generate")).rejects.toThrow("run this in a terminal");
});

test.concurrent("every kind of field gives code that passes its own tests", async ({ expect }) => {
  const project = await linkedProject("groups");
  const commands = [
    "resource folder name:text:unique:max=10 sign:text:max=1 parent:ref=folder:optional kind:enum=a,b --unique kind",
    "resource item sku:int:unique labels:texts:default=a,b price:decimal:unique weight:number:optional " +
      "at:instant:default=2024-01-31T12:00:00+01:00 motto:text:default=it's folder:ref " +
      "seller:ref=user:optional kin:ref=item:optional day:date --unique day,seller --visible-to users",
    "field folder done:bool:default=false size:enum=s,m:optional reader:ref=user:optional:unique",
  ];
  for (const command of commands) await npm(project, `run generate -- ${command}`);
  await compile(project);
  const files = "features/folders features/items core/schema core/api/access core/api/conformance";
  const stdout = await npm(
    project,
    `exec --no -- vitest run ${files} -t folders|items|schema.sql|Drizzle`,
  );
  // A filter that matched nothing would pass too.
  expect(Number(/Tests\D+(\d+) passed/.exec(stripVTControlCharacters(stdout))[1])).toBeGreaterThan(
    80,
  );

  const routes = readFileSync(join(project, "src/api/routes/folders/routes.ts"), "utf8");
  expect(routes).toMatch(/Location = publicPath.+ownerQuery/);
  const { paths } = JSON.parse(readFileSync(join(project, "openapi.json"), "utf8"));
  const takesGroup = (path) => paths[path].get.parameters.some(({ name }) => name === "group");
  expect(["/v1/folders", "/v1/folders/{id}", "/v1/items"].map(takesGroup)).toEqual([
    true,
    true,
    false,
  ]);
});

test.concurrent("the tutorial works as it is written", async ({ expect, onTestFinished }) => {
  // The installed package stands in for a clone.
  const clone = join(folder, "clone");
  mkdirSync(clone);
  for (const name of ["package.json", "scripts", "dist"]) {
    symlinkSync(join(folder, "node_modules/tagger", name), join(clone, name));
  }
  const project = await follow("docs/tutorial.md", {
    cwd: clone,
    env: { ...env, npm_config_prefer_offline: "true", npm_config_audit: "false" },
    start: (cwd) => startProcess(["npm", "start"], { cwd, env, title: "Blog", onTestFinished }),
    expect,
  });

  const deployed = await npm(project, "ls --omit=dev --all --parseable");
  expect(deployed).toContain("service-kit");
  expect(deployed).not.toMatch(/biome|drizzle-kit|esbuild/);
});
