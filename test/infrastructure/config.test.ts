import { expect, test } from "vitest";
import { loadConfig, parseConfig } from "../../src/infrastructure/config/load.ts";
import { scratchFile } from "../support/scratch.ts";

const load = (content, environment = {}) => loadConfig(scratchFile(content), environment);

const servantTemplate = `[database]
  host = "db.example"
  port = 5433
  dbname = "tagger-db"
  user = "tagger-user"
  password = "sécret"

[api]
  port = 9000
`;

test("an empty file and the shipped one both give the defaults", async () => {
  const defaults = await load("");
  expect(defaults).toMatchObject({
    database: { kind: "embedded", directory: ".tagger" },
    api: { host: "127.0.0.1", port: 8080 },
  });
  expect(await loadConfig("config.toml", {})).toEqual(defaults);
  expect(parseConfig(defaults)).toEqual(defaults);
});

test.each([
  ["as it is", servantTemplate],
  ["with quotes around its numbers", servantTemplate.replace(/\d+/g, '"$&"')],
  ["with a BOM and CRLF", `\uFEFF${servantTemplate.replaceAll("\n", "\r\n")}`],
  ["in UTF-16LE", Buffer.from(`\uFEFF${servantTemplate}`, "utf16le")],
  ["in UTF-16BE without a BOM", Buffer.from(servantTemplate, "utf16le").swap16()],
])("a servant-template file works %s", async (_, content) => {
  expect(await load(content)).toMatchObject({
    database: { kind: "postgres", host: "db.example", port: 5433, password: "sécret" },
    api: { port: 9000 },
  });
});

test("the environment wins, and is read by each key's type", async () => {
  const config = await load(servantTemplate, {
    PORT: "1",
    TAGGER_DATABASE_PASSWORD: "1234",
    TAGGER_DATABASE_PREPARE: "false",
    TAGGER_API_CORS_ORIGINS: "https://a.example, https://b.example",
  });
  expect(config.database).toMatchObject({ password: "1234", prepare: false });
  expect(config.api).toMatchObject({
    port: 1,
    cors_origins: ["https://a.example", "https://b.example"],
  });
});

test.each([servantTemplate, '[database]\nkind = "embedded"'])(
  "DATABASE_URL replaces the file's whole address (case %#)",
  async (content) => {
    const { database } = await load(content, { DATABASE_URL: "postgres://elsewhere/db" });
    expect(database).toMatchObject({ kind: "postgres", url: "postgres://elsewhere/db" });
    expect([database.host, database.password]).toEqual([undefined, undefined]);
  },
);

test("every fault is listed by its key", async () => {
  const content = '[database]\nkind = "sqlite"\n[api]\nprot = 1\n[logs]\n';
  const { message } = await load(content, { PORT: "eighty" }).catch((error) => error);
  for (const key of ["database.kind:", "api.prot:", "logs:", "api.port (from PORT):"]) {
    expect(message).toContain(key);
  }
});

test("a syntax error gives the line but doesn't quote it", async () => {
  const { message } = await load("[database]\npassword = hunter2").catch((error) => error);
  expect(message).toContain("line 2");
  expect(message).not.toContain("hunter2");
});

test("a file that was asked for must exist", async () => {
  await expect(loadConfig("missing.toml", {})).rejects.toThrow(
    "missing.toml: there is no such file",
  );
});
