import { expect, test } from "vitest";
import { loadSettings } from "#kit/runtime";
import { parseConfig, settings } from "../../src/config.ts";
import { project } from "../../src/project.ts";
import { variablesFor } from "../support/environment.ts";
import { scratchFile } from "../support/scratch.ts";

const load = (text, environment = {}) =>
  loadSettings(project, settings, scratchFile(text), environment);

const external = `[database]
  host = "db.example"
  port = 5433
  dbname = "our-db"
  user = "our-user"
  password = "sécret"

[api]
  port = 9000
`;

test("an empty file and the shipped one both give the defaults", async () => {
  const defaults = await load("");
  expect(defaults).toMatchObject({
    database: { kind: "embedded", directory: `.${project.name}` },
    api: { host: "127.0.0.1", port: 8080 },
  });
  expect(await loadSettings(project, settings, "config.toml", {})).toEqual(defaults);
  expect(parseConfig(defaults)).toEqual(defaults);
});

test.each([
  ["as it is", external],
  ["with quotes around its numbers", external.replace(/\d+/g, '"$&"')],
  ["with a BOM and CRLF", `\uFEFF${external.replaceAll("\n", "\r\n")}`],
  ["in UTF-16LE", Buffer.from(`\uFEFF${external}`, "utf16le")],
  ["in UTF-16BE without a BOM", Buffer.from(external, "utf16le").swap16()],
])("a file that names an external server works %s", async (_, text) => {
  expect(await load(text)).toMatchObject({
    database: { kind: "postgres", host: "db.example", port: 5433, password: "sécret" },
    api: { port: 9000 },
  });
});

test("the environment wins, and is read by each key's type", async () => {
  const config = await load(external, {
    PORT: "1",
    ...variablesFor({
      database: { password: "1234", prepare: "false" },
      api: { cors_origins: "https://a.example, https://b.example" },
    }),
  });
  expect(config.database).toMatchObject({ password: "1234", prepare: false });
  expect(config.api).toMatchObject({
    port: 1,
    cors_origins: ["https://a.example", "https://b.example"],
  });
});

test.each([external, '[database]\nkind = "embedded"'])(
  "DATABASE_URL replaces the file's whole address (case %#)",
  async (text) => {
    const { database } = await load(text, { DATABASE_URL: "postgres://elsewhere/db" });
    expect(database).toMatchObject({ kind: "postgres", url: "postgres://elsewhere/db" });
    expect([database.host, database.password]).toEqual([undefined, undefined]);
  },
);

test("every fault is listed by its key", async () => {
  const text = '[database]\nkind = "sqlite"\n[api]\nprot = 1\n[logs]\n';
  const { message } = await load(text, { PORT: "eighty" }).catch((error) => error);
  for (const key of ["database.kind:", "api.prot:", "logs:", "api.port (from PORT):"]) {
    expect(message).toContain(key);
  }
});

test.each(["127.0.0.1, proxy", '["127.0.0.1", "proxy"]'])(
  "a variable that holds the list %s is told which item is wrong",
  async (list) => {
    await expect(load("", variablesFor({ api: { trusted_proxies: list } }))).rejects.toThrow(
      /api.trusted_proxies.1 \(from \w+\): must be an address/,
    );
  },
);

test("a syntax error gives the line but doesn't quote it", async () => {
  const { message } = await load("[database]\npassword = hunter2").catch((error) => error);
  expect(message).toContain("line 2");
  expect(message).not.toContain("hunter2");
});

test("a file that was asked for must exist", async () => {
  await expect(loadSettings(project, settings, "missing.toml", {})).rejects.toThrow(
    "missing.toml: there is no such file",
  );
});

test("the file's ssl gives way to DATABASE_URL's, and only to that", async () => {
  const sslWith = async (DATABASE_URL) =>
    (await load('[database]\nssl = "require"', { DATABASE_URL })).database.ssl;
  expect(await sslWith("postgres://elsewhere/db?sslmode=verify-full")).toBeUndefined();
  expect(await sslWith("postgres://elsewhere/db")).toBe("require");
});

test.each(["pgbouncer=true", "prepare=false"])("%s in the URL turns prepare off", (parameter) => {
  const url = `postgres://elsewhere/db?${parameter}`;
  expect(parseConfig({ database: { url } }).database.prepare).toBe(false);
});

test("origins are kept as a browser sends them", () => {
  const { api } = parseConfig({ api: { cors_origins: ["https://App.Example:443", "app://Ours"] } });
  expect(api.cors_origins).toEqual(["https://app.example", "app://Ours"]);
});
