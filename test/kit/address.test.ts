import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { type Address, warnOfUnusedAddress } from "#kit/postgres";
import { externalAddresses } from "../../kit/src/postgres/address/configured.ts";
import { resolveAddress } from "../../kit/src/postgres/address/resolve.ts";
import { parseConfig } from "../../src/config.ts";
import { freshDatabase, query } from "../support/database.ts";

afterEach(() => vi.unstubAllEnvs());

const resolve = (rest, keys = {}, env = {}) =>
  resolveAddress({ url: `postgres://${rest}`, ...keys }, env);

test.each([
  ["u@[::1]:6,[::2]/d", { host: ["::1", "::2"], port: [6, 5432] }],
  ["u@%2Frun%2Fpg:6/d?sslmode=require", { host: ["/run/pg"], port: [6], ssl: false }],
  ["u@:6/d?host=/run/pg", { host: ["/run/pg"], port: [6] }],
  ["u@a:6/d?host=::1", { host: ["::1"], port: [6], ssl: "prefer" }],
  ["u:p@s#s%2F@a/d?connect_timeout=30", { password: "p@s#s/", connect_timeout: 30 }],
  ["a:6/d?user=me@corp.example&password=a+b", { user: "me@corp.example", password: "a+b" }],
  [
    "u:p@ep-a.neon.example/d?sslmode=require&channel_binding=require",
    { ssl: "require", channel_binding: "require" },
  ],
  [
    "postgres.ref:p@pooler.example:6543/postgres?pgbouncer=true&supa=base-pooler.x",
    { user: "postgres.ref", port: [6543] },
  ],
  ["u:p@heroku.example:5432/d?sslmode=no-verify", { ssl: "require" }],
  ["doadmin:p@do.example:25060/defaultdb?sslmode=require", { port: [25060], ssl: "require" }],
])("%s is read as psql reads it", (rest, options) => {
  expect(resolve(rest).options).toMatchObject(options);
  expect(resolve(rest).settings).toEqual({});
});

test.each([
  "app:Xy7/kQ9@h:6/d",
  "app:Xy7?kQ9@h/d",
  "app:12/kQ9@h",
  "app:12?a=kQ9@h/d",
  "app:a@b/kQ9@h/d",
  "app:/kQ9=@h/d",
])("the password in %s is not shown", (rest) => {
  expect(() => resolve(rest)).toThrow(/^(?!.*(Xy7|kQ9)).*percent-encode the password/);
});

test("a key overrides only its part, and never weakens TLS", () => {
  const { options, warnings } = resolve(
    "a:6/d?sslmode=verify-full",
    { host: "b", ssl: false },
    { PGPORT: "7" },
  );
  expect([options.host, options.port, options.ssl]).toEqual([["b"], [6], {}]);
  expect(warnings).toEqual([expect.stringContaining("verify-full")]);
});

test("a keyword or a variable that is ignored gets a warning", () => {
  const { warnings } = resolve(
    "a/d?pool_timeout=1&timezone=CET&sslmode=bogus",
    {},
    { PGOPTIONS: "x" },
  );
  for (const name of ["pool_timeout", "timezone", "sslmode", "PGOPTIONS"])
    expect(warnings.join()).toContain(name);
});

test("a keyword that can't safely be ignored is refused", () => {
  expect(() => resolve("a/d?gssencmode=require")).toThrow("gssencmode is not supported");
});

test("an address beside an embedded database gets a warning", () => {
  const log = { warn: vi.fn() };
  warnOfUnusedAddress(parseConfig({ database: { dbname: "d" } }).database, log);
  expect(log.warn).toHaveBeenCalledWith(expect.stringContaining("database.dbname"));
});

test("direct_url inherits the user that it doesn't name", () => {
  const userOf = (direct_url) =>
    resolveAddress(
      externalAddresses(
        { name: "app" },
        { url: "postgres://a/d", direct_url, user: "app" },
        { warn() {} },
      ).direct,
      {},
    ).options.user;
  expect([userOf("postgres://b/d"), userOf("postgres://owner@b/d")]).toEqual(["app", "owner"]);
});

describe("against a real server,", () => {
  let database: Address;

  beforeAll(async () => {
    database = await freshDatabase();
  });

  const ask = (parameters, earlierHosts = "") => {
    const { user, password, host, port, dbname } = database;
    const hosts = `${earlierHosts}${encodeURIComponent(host)}:${port}`;
    return query(
      { url: `postgres://${user}:${password}@${hosts}/${dbname}?${parameters}` },
      "select current_setting('search_path') as path, current_setting('work_mem') as memory, length('café')",
    );
  };

  test("libpq's keywords stay with the client, and other keywords become settings", async () => {
    const known =
      "keepalives=1&gssencmode=disable&sslsni=1&target_session_attrs=any&client_encoding=LATIN1";
    expect(await ask(`${known}&schema=Ours&work_mem=5MB`)).toEqual([
      { path: '"Ours"', memory: "5MB", length: 4 },
    ]);
  });

  test("the second host is tried after a missing socket, with the URL's options", async () => {
    const missing = `${encodeURIComponent(process.cwd())}:1,`;
    expect(await ask("options=-c%20work_mem%3D6MB", missing)).toMatchObject([{ memory: "6MB" }]);
  });

  test.each([
    ["shema=x", '"shema". Correct that name'],
    ["target_session_attrs=standby", "no server there fits"],
  ])("%s fails with an explanation", async (parameter, message) => {
    await expect(ask(parameter)).rejects.toThrow(message);
  });

  test("a PG* variable applies", async () => {
    vi.stubEnv("PGREQUIREAUTH", "md5");
    await expect(query(database, "select")).rejects.toThrow("md5");
  });

  test("an isolated address ignores the PG* variables", async () => {
    vi.stubEnv("PGREQUIREAUTH", "md5");
    vi.stubEnv("PGTARGETSESSIONATTRS", "standby");
    expect(await query({ ...database, isolated: true }, "select 1 as one")).toEqual([{ one: 1 }]);
  });
});
