import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, clientOf, logIn, PASSWORD, signUp } from "../../support/service.ts";
import { outputOf, startProcess } from "./processes.ts";
import { writeNewerTagger } from "./upgrade-newer.ts";
import { commit, edit, git, read } from "./upgrade-support.ts";

const folder = scratchFolder();
const [older, newer] = [resolve("."), join(folder, "newer")];

// A bare environment, since npm's and Vitest's variables would lead back to this checkout.
const env = {
  HOME: process.env.HOME,
  PATH: [join(folder, "node_modules/.bin"), process.env.PATH].join(delimiter),
  TEST_DATABASE_URL: process.env.TEST_DATABASE_URL,
  SHOP_AUTH_BCRYPT_COST: "4",
};

const run = (cwd, ...command) => outputOf(command, { cwd, env });

const tagger = (root, ...args) => run(folder, "node", join(root, "dist/main.js"), ...args);

/** Unpacks the kit that package.json names. Our own packages stand in for the others. */
const installKit = async (project) => {
  const kit = join(project, "node_modules/service-kit");
  rmSync(kit, { recursive: true, force: true });
  mkdirSync(kit, { recursive: true });
  const source = JSON.parse(read(project, "package.json")).dependencies["service-kit"];
  await run(
    project,
    "tar",
    "-xzf",
    source.slice("file:".length),
    "--strip-components=1",
    "-C",
    kit,
  );
};

const serve = (cwd) =>
  startProcess(["node", "dist/main.js"], { cwd, env, title: "Shop", onTestFinished });

test("a project with a resource, rows and an edited account route moves to a newer Tagger", async () => {
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  writeNewerTagger(newer);

  const project = join(folder, "renamed");
  await tagger(older, "new", "shop");
  renameSync(join(folder, "shop"), project);
  await installKit(project);
  await run(project, "npm", "run", "generate", "--", "resource", "note", "title:text");
  const ownHeader = '$&      c.header("X-Own", "edit");\n';
  edit(project, "src/api/routes/accounts/me.ts", /async changePassword\(.*\n/, ownHeader);
  await run(project, "tsc");

  const first = await serve(project);
  const ann = await signUp(first.url, "ann");
  const note = await bodyOf(ann.send("POST", "/v1/notes", { json: { title: "Kept" } }), 201);
  expect((await ann.send("GET", "/v1/me")).headers.has("X-Kit")).toBe(false);
  await first.stop();
  commit(project);

  const report = await tagger(newer, "upgrade", project);
  expect(report).toContain("Upgraded Shop to Tagger 99.0.0");
  expect(report).toMatch(/merged +src\/api\/routes\/accounts\/me\.ts/);
  expect(readdirSync(join(project, "vendor")).filter((name) => /tgz$/.test(name))).toHaveLength(1);
  const altered = git(project, "diff", "--name-only", "migrations");
  expect(altered).toBe("migrations/meta/_journal.json\n");
  commit(project);

  await installKit(project);
  const [again, generated] = await Promise.all([
    tagger(newer, "upgrade", project),
    run(project, "drizzle-kit", "generate"),
    run(project, "tsc"),
    run(project, "biome", "check", "--error-on-warnings"),
    run(project, "vitest", "run", "test/core/schema.test.ts"),
    expect(tagger(older, "upgrade", project)).rejects.toThrow("from a newer Tagger"),
  ]);
  expect(again).toContain("Shop is up to date");
  expect(generated).toContain("No schema changes");
  expect(git(project, "status", "--porcelain")).toBe("");

  const { url } = await serve(project);
  const withOldToken = clientOf(url, ann.token);
  expect((await bodyOf(withOldToken.send("GET", "/v1/notes"))).items).toEqual([note]);
  const { headers } = await (await logIn(url, "ann")).send("GET", "/v1/me");
  expect([headers.get("X-Kit"), headers.get("X-Motto")]).toEqual(["newer", "ann likes Shop"]);
  const json = { currentPassword: PASSWORD, newPassword: "another long one" };
  const changed = await withOldToken.send("POST", "/v1/me/password", { json });
  expect([changed.status, changed.headers.get("X-Own")]).toEqual([204, "edit"]);
});
