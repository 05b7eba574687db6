import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { describe, expect, test } from "vitest";
import { parentsIn } from "../../kit/src/tools/generate/existing.ts";
import { withImports } from "../../kit/src/tools/generate/imports.ts";
import { withEntry } from "../../kit/src/tools/generate/lists.ts";
import { namesOf } from "../../kit/src/tools/generate/names.ts";
import { planFields } from "../../kit/src/tools/generate/plan-fields.ts";
import { planResource, resourceOf } from "../../kit/src/tools/generate/plan-resource.ts";
import { undoable } from "../../kit/src/tools/generate/undoable.ts";
import { readWorkspace } from "../../kit/src/tools/generate/workspace.ts";
import { errorTable } from "../../src/api/services.ts";
import { project } from "../../src/project.ts";
import { openService } from "../../src/service.ts";
import { scratchFolder } from "../support/scratch.ts";

const workspace = await readWorkspace({ project, errorTable, openService });

// What the project has generated so far must not decide these tests.
const bare = { ...workspace, files: [], taken: { "error kind": ["RouteNotFound"] } };
const findParent = (name) => {
  const names = namesOf(name);
  return { kind: "resource", names, isShared: false, table: "parents", key: ["userId", "id"] };
};

/** What a command line asks for. */
const argumentsOf = (line) => {
  const options = { "visible-to": { type: "string" }, unique: { type: "string", multiple: true } };
  const { values, positionals } = parseArgs({
    args: line.split(" "),
    allowPositionals: true,
    options,
  });
  const [name, ...fields] = positionals;
  return { name, fields, visibleTo: values["visible-to"], unique: values.unique };
};
const plan = (line) => planResource(argumentsOf(line), bare, findParent);
const fileOf = ({ created, changed }, end) =>
  Object.entries({ ...created, ...changed }).find(([path]) => path.endsWith(end))[1];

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
    ...["item", "order", "author", "page", "answer", "listing"].map((name) => [
      name,
      RegExp(`^${name}s$`),
    ]),
    ["promise", /^promise.*Entries$/],
    ["argument", /^argument.*Entries$/],
    ["route", /^route.*Entries$/],
  ])("such as %s is %s in the code", (name, many) => {
    expect(resourceOf(argumentsOf(`${name} a:int`), bare, findParent).code.many).toMatch(many);
  });

  test("that is long gives keys that fit PostgreSQL and differ", () => {
    const long = "VeryLong".repeat(9);
    const line = `a${long} parent${long}A:ref parent${long}B:ref:unique --visible-to users`;
    const names = fileOf(plan(line), "tables.ts").match(/(?<=(name: |index\(|unique\()")\w+/g);
    names.push(`${namesOf(`a${long}`).table}_author_id_owners_id_fk`);
    expect(names.filter((name) => name.length > 63)).toEqual([]);
    expect(new Set(names).size).toBe(8);
  });

  test("that looks like a plural gets a remark", () => {
    expect(plan("blogPosts a:int").remarks).toEqual([
      expect.stringContaining('name is "blogPost"'),
    ]);
    expect(["news", "status", "address"].flatMap((name) => plan(`${name} a:int`).remarks)).toEqual(
      [],
    );
  });
});

test.each([
  ["Thing a:int", '"Thing" must be in camelCase'],
  ["thing", "needs a field"],
  ["thing a", '"a" must be name:type'],
  ["thing a:int:maybe", '"a:int:maybe" must be'],
  ["thing a:constructor", 'unknown type "constructor"'],
  ["thing a:int=3", "A default is a:int:default=VALUE"],
  ["thing parent:ref parentId:int", 'already is a field "parentId"'],
  ["thing aUrl:text aURL:text", 'both the column "a_url"'],
  [`thing ${"a".repeat(64)}:int`, "longer than 63"],
  ...["id", "createdAt", "userID", "limit", "xmin", "toString"].map((name) => [
    `thing ${name}:int`,
    `"${name}" is reserved`,
  ]),
  ["thing user:ref", "as in reviewer:ref=user"],
  ["thing author:ref --visible-to users", '"authorId" is reserved'],
  ["thing thing:ref", "needs :optional, since the first thing"],
  ["thing a:ref=", 'The resource name "" must be'],
  ["thing a:int --visible-to all", 'takes owner, users, anyone, and not "all"'],
  ...["enum", "enum=a", "enum=a,a", "enum=a,", 'enum=a,"'].map((type) => [
    `thing a:${type}`,
    "two or more different words",
  ]),
  ["thing fields:enum=a,b", "would be ThingFields, which is taken"],
  ["thing a:enum=x,y:default=z", "must be one of x, y"],
  ["thing a:int:default=1.5", "32-bit whole number"],
  ["thing a:bool:default=yes", "must be true or false"],
  ["thing a:date:default=2023-02-29", "must be a day"],
  ["thing a:instant:default=now", "must be a time"],
  ["thing a:decimal:default=1,5", "wrong default"],
  ["thing a:texts:default=it's", "no quote"],
  ["thing a:ref:default=1", "can have no default"],
  ["thing a:int:unique:default=1", "could be used only once"],
  ["thing a:int:max=5", "only a text takes"],
  ...["0", "", "1e3", "100001"].map((max) => [`thing a:text:max=${max}`, "from 1 to 100000"]),
  ["thing a:text:max=201 --unique a", "from 10 to 200, since it is unique"],
  ["thing a:text:max=2:default=abc", "at most 2 characters"],
  ["thing a:texts:unique", "can't be unique"],
  ["thing a:bool:unique --visible-to users", "Try --unique a"],
  ["thing a:int --unique a,b", 'names "b", which is none of the fields'],
  ["thing a:ref --unique a,aId", "names a field twice"],
  ["thing a:text b:text c:text d:text --unique a,b,c,d", "at most 3 texts"],
])("`%s` is refused", (line, message) => {
  expect(() => plan(line)).toThrow(message);
});

test.each([
  ["a:text:default=x:y:optional", 'a: boundedTextSchema(10_000).nullable().default("x:y")'],
  ["a:text:unique:optional", "a: boundedTextSchema(200).nullable().default(null)"],
  ["a:text:max=80:unique", "a: boundedTextSchema(80)"],
  ["a:text:optional:max=50000", "a: boundedTextSchema(50_000).nullable()"],
  ["a:texts:default=", ".default([])"],
  ["a:int:default=0", "a: z.int32().default(0)"],
  ["a:decimal:default=-0.0", 'a: decimalSchema.default("0.0")'],
  ["count:bool order:int:unique", "const filters = { group, };"],
])("the field %s is taken as %s", (field, code) => {
  expect(fileOf(plan(`thing ${field}`), "schemas.ts")).toContain(code);
});

test("the page of a private resource says that groups have theirs", () => {
  expect(fileOf(plan("thing a:int"), "things.md")).toContain("`?group=`");
  expect(fileOf(plan("thing a:int --visible-to users"), "things.md")).not.toContain("group");
});

test("an answer names its fields, and never spreads what is stored", () => {
  const schemas = fileOf(plan("thing a:int --visible-to anyone"), "schemas.ts");
  expect(schemas.match(/(?<=stored\.)\w+/g)).toEqual([
    "id",
    "authorId",
    "a",
    "createdAt",
    "updatedAt",
  ]);
  expect(schemas).not.toContain("...");
});

test.each([
  ["user", 'the table or index "users"'],
  ["account", "the file src/api/routes/accounts/"],
  ["session", 'the dependency "sessions"'],
  ["problem", 'the schema "Problem"'],
  ["personalToken", 'the operation "createPersonalToken"'],
])("%s clashes with %s", (name, message) => {
  expect(() => planResource({ name, fields: ["a:int"] }, workspace)).toThrow(message);
});

test.each([
  ["quokka", 'has no table "quokkas". Generate it first'],
  ["share", "must be kept in database.table(shares)"],
  ["trash", 'has no table "trashes"'],
  ["group", "must be kept in database.table(groups)"],
])("a reference to %s is refused", async (name, message) => {
  const find = await parentsIn([`a:ref=${name}`]);
  expect(() => find(name)).toThrow(message);
});

test("a file without its list is refused, with the line that it needs", () => {
  const read = (path) => (path === "src/api/app.ts" ? "" : bare.read(path));
  expect(() => planResource(argumentsOf("thing a:int"), { ...bare, read })).toThrow(
    'src/api/app.ts has no list to add "thingRoutes" to',
  );
});

test.each([
  ["a = [];", "a = [\nx,\n];"],
  ["a = [one, two];", "a = [one, two,x,\n];"],
  ["a = [\n  one // or ]\n];", "a = [\n  one, // or ]\nx,\n];"],
  ['a = [\n  f("]", /[)/]"/, `]`), /* ] */\n];', 'a = [\n  f("]", /[)/]"/, `]`), /* ] */\nx,\n];'],
  ["// a = [];\na = [\n  one,\n  last,\n];", "// a = [];\na = [\n  one,\nx,\n  last,\n];"],
  ["b = [];", undefined],
])("the list in %j gains an entry", (source, expected) => {
  expect(withEntry(source, { opening: /a = \[/, above: "last" }, "x")).toBe(expected);
});

test("a file gains only the imports that new code uses and it lacks", () => {
  const source = '// Mine.\nimport { a } from "p";\n';
  const importable = { p: ["a", "b", "type C", "d"], "src/x/y.ts": ["e"] };
  expect(withImports("src/z/z.ts", source, importable, 'a(b as C, "d", e.d)')).toBe(
    '// Mine.\nimport { b, type C } from "p";\nimport { e } from "../x/y.ts";\nimport { a } from "p";\n',
  );
});

describe("adding fields", () => {
  const { created } = plan("thing title:text");
  const existing = {
    ...findParent("thing"),
    table: "things",
    columns: [{ name: "title", column: "title" }],
  };
  const adding = (fields, edit = (text, _path) => text) => {
    const read = (path) => edit(created[path] ?? "", path);
    return planFields(existing, fields.split(" "), { ...bare, read }, findParent);
  };

  test.each([
    ["views:int", 'have no "views". Give it :optional or :default=VALUE'],
    ["title:text:optional", 'already is a field "title"'],
  ])("refuses %s", (field, message) => {
    expect(() => adding(field)).toThrow(message);
  });

  test("refuses a reference that closes a circle", () => {
    const owners = { ...existing, names: namesOf("owner") };
    expect(() => planFields(owners, ["group:ref:optional"], bare, findParent)).toThrow("a circle");
  });

  test("keeps edits, and follows a renamed parameter", () => {
    const edit = (text) =>
      text.replaceAll("stored", "row").replace("title: z.string(),", "$& // Mine.");
    const schemas = fileOf(adding("slug:text:optional:unique", edit), "schemas.ts");
    expect(schemas).toContain("title: z.string(), // Mine.");
    expect(schemas).toContain("slug: row.slug,");
  });

  test("lists a new failure once in each route that writes", () => {
    const routes = fileOf(adding("a:int:optional:unique b:int:optional:unique"), "routes.ts");
    expect(routes.match(/kitErrors\.AlreadyTaken/g)).toHaveLength(2);
  });

  test("says what to add if the source has no place for it", () => {
    const edit = (text) => text.replace("const answer", "const output");
    expect(() => adding("views:int:default=0", edit)).toThrow(
      /can't find:\n {2}the object `answer` in src.+views: integer\("views"\).notNull\(\).default\(0\),.+views: stored.views/s,
    );
  });

  test("goes on without the tests and the page, and says what they lack", () => {
    const { changed, remarks } = adding("views:int:optional", (text, path) =>
      path.startsWith("src/") ? text : "",
    );
    expect(Object.keys(changed)).toHaveLength(3);
    expect(remarks.join()).toMatch(/support\.ts.+routes\.test\.ts.+docs\/things\.md/s);
  });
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
  expect(stdout).toContain("would create src/domain/dry-run-probes/dry-run-probe.ts");
  expect(existsSync("src/domain/dry-run-probes/dry-run-probe.ts")).toBe(false);
});

test("a flag that npm has kept for itself is not lost in silence", () => {
  const args = "run --silent generate resource flagProbe a:int --visible-to=anyone --dry-run";
  const { status, stderr } = spawnSync("npm", args.split(" "), { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm run generate --")]);
});
