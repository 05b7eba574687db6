import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { instant } from "#kit/postgres";
import { withRegion, withResource } from "../../kit/src/tools/generate/edits.ts";
import { namesOf } from "../../kit/src/tools/generate/names.ts";
import { planResource } from "../../kit/src/tools/generate/plan.ts";
import { undoable } from "../../kit/src/tools/generate/undoable.ts";
import { readWorkspace } from "../../kit/src/tools/generate/workspace.ts";
import { errorTable } from "../../src/api/services.ts";
import { project } from "../../src/project.ts";
import { openService } from "../../src/service.ts";
import { scratchFolder } from "../support/scratch.ts";

const workspace = await readWorkspace({ project, errorTable, openService });

// What the project has generated so far must not decide these tests.
const bare = {
  files: [],
  wiredCode: "",
  taken: { "error kind": ["RouteNotFound"] },
  parentOf: ({ one }) => (one.startsWith("parent") ? { tableExport: "parents" } : undefined),
};
const resourceOf = (name, ...fields) => planResource(name, fields, bare).resource;

describe("a name", () => {
  test.each([
    ["blogPost", "blog-posts", "blog_posts"],
    ["salesPerson", "sales-people", "sales_people"],
    ["category", "categories", "categories"],
    ["sheep", "sheep", "sheep"],
    ["rawHTMLPage", "raw-html-pages", "raw_html_pages"],
    ["pgTable", "pg-tables", "app_pg_tables"],
  ])("such as %s gives the feature %s and the table %s", (name, feature, table) => {
    expect(namesOf(name)).toMatchObject({ feature, table });
  });

  test.each([
    ["zebraCrossing", /^zebraCrossings$/],
    ["quokka", /^quokkas$/],
    ["promise", /^promise.*Entries$/],
    ["argument", /^argument.*Entries$/],
    ["route", /^route.*Entries$/],
  ])("such as %s is %s in the code", (name, many) => {
    expect(resourceOf(name, "a:int").code.many).toMatch(many);
  });

  test("that is long gives keys that fit PostgreSQL and differ", () => {
    const long = "VeryLong".repeat(9);
    const { table, refs } = resourceOf(`a${long}`, `parent${long}A:ref`, `parent${long}B:ref`);
    const names = refs.flatMap(({ column, foreignKey, index }) => [column, foreignKey, index]);
    names.push(`${table}_user_id_users_id_fk`);
    expect(names.filter((name) => name.length > 63)).toEqual([]);
    expect(new Set(names).size).toBe(7);
  });
});

test.each([
  ["Thing a:int", '"Thing" must be in camelCase'],
  ["thing", "needs a field"],
  ["thing a", '"a" must be name:type'],
  ["thing a:int:maybe", '"a:int:maybe" must be'],
  ["thing a:constructor", 'unknown type "constructor"'],
  ["thing other:ref", 'Generate "other" first'],
  ["thing parent:ref parentId:int", 'both the column "parent_id"'],
  ["thing aUrl:text aURL:text", 'both the column "a_url"'],
  [`thing ${"a".repeat(64)}:int`, "longer than 63"],
  ...["id", "createdAt", "userID", "limit", "xmin", "toString"].map((name) => [
    `thing ${name}:int`,
    `"${name}" is reserved`,
  ]),
])("`%s` is refused", (line, message) => {
  expect(() => resourceOf(...line.split(" "))).toThrow(message);
});

test.each([
  ["user", 'the table or index "users"'],
  ["account", "the file src/api/routes/accounts/"],
  ["session", 'the dependency "sessions"'],
  ["problem", 'the schema "Problem"'],
  ["personalToken", 'the operation "createPersonalToken"'],
])("%s clashes with %s", (name, message) => {
  expect(() => planResource(name, ["a:int"], workspace)).toThrow(message);
});

test.each([
  ["const routesFor = () => [\n];\n", "[\n  thingRoutes,\n];"],
  ["const routesFor = () => [\n  a,\n  oauthRoutes,\n];\n", "  a,\n  thingRoutes,\n  oauthRoutes,"],
  [
    "const routesFor = () => [\r\n  // x, y\r\n  a,\r\n];",
    "  // x, y\r\n  a,\r\n  thingRoutes,\r\n]",
  ],
])("the list %j gains a line", (source, expected) => {
  expect(withResource("src/api/app.ts", source, resourceOf("thing", "a:int"))).toContain(expected);
});

test("a file without its list is refused, with the line that it needs", () => {
  expect(() => withResource("src/api/app.ts", "", resourceOf("thing", "a:int"))).toThrow(
    'src/api/app.ts has no list to add "thingRoutes," to',
  );
});

test("schema.sql gains a region and a row, with its own line ends", () => {
  const source = readFileSync("schema.sql", "utf8").replace(/\r?\n/g, "\r\n");
  const edited = withRegion(source, "things", "9999_things", ["SELECT 1;"]);
  expect(edited).toMatch(
    /-- #region things\r\nSELECT 1;\r\n-- #endregion.+,\r\n {2}\('9999_things'\);/s,
  );
  expect(() => withRegion("", "things", "9999_things", [])).toThrow("schema.sql");
});

test.each([
  ["a file that exists", (create, old) => create(old, "lost"), "EEXIST"],
  ["a signal", () => process.emit("SIGHUP"), "Interrupted"],
])("after %s, everything is put back", async (_, fail, message) => {
  const folder = scratchFolder();
  const old = join(folder, "old");
  writeFileSync(old, "before");
  const work = undoable(async ({ create, keep }) => {
    keep(old);
    writeFileSync(old, "after");
    create(join(folder, "a/b/new"), "new");
    fail(create, old);
  });
  await expect(work).rejects.toThrow(message);
  expect([readdirSync(folder), readFileSync(old, "utf8")]).toEqual([["old"], "before"]);
});

test("a dry run names the files, and writes none", () => {
  const args = "--import tsx scripts/tools.ts generate resource dryRunProbe a:int --dry-run";
  const { status, stdout } = spawnSync(process.execPath, args.split(" "), { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toContain("would create src/domain/dry-run-probes/entity.ts");
  expect(existsSync("src/domain/dry-run-probes/entity.ts")).toBe(false);
});

test.each([
  ["0049-06-01 00:00:00.12+00", "0049-06-01T00:00:00.120Z"],
  ["0001-12-31 19:03:58-04:56:02 BC", "0001-01-01T00:00:00.000Z"],
  ["10000-01-01 05:29:59.999+05:30", "9999-12-31T23:59:59.999Z"],
])("an instant column reads %s, as a server in any time zone may give it", (text, expected) => {
  expect(instant("at").build({}).mapFromDriverValue(text)).toBe(expected);
});
