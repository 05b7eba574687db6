import { readFileSync } from "node:fs";
import { stringify } from "smol-toml";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { runCommand } from "../support/command.ts";
import { freshDatabase, query } from "../support/database.ts";
import { scratchFile } from "../support/scratch.ts";
import { bodyOf, clientOf, expectProblem, startService } from "../support/service.ts";
import { releases, withAddress } from "./releases.ts";

describe.each(releases)("what $name stored", ({ path, json, settings }) => {
  const { madeAt, password, users, bearers, ...secrets } = json("tokens.json");
  const { answers, tagged, contents } = json("answers.json");

  // The tokens never grow old.
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ["Date"], now: new Date(madeAt), shouldAdvanceTime: true });
  });
  afterEach(() => vi.useRealTimers());

  const loadDump = (database) => query(database, readFileSync(path("database.sql"), "utf8"));

  const restoreBackup = async (database) => {
    const config = scratchFile(stringify(withAddress(settings, database)));
    const result = await runCommand(["restore", path("backup.gz"), "--config", config]);
    expect(result.code, result.stderr).toBe(0);
  };

  const expectSameAnswers = async (url) => {
    for (const { bearer, path, body } of answers) {
      const answer = await bodyOf(clientOf(url, bearers[bearer]).send("GET", path));
      expect(answer, `${path} by ${bearer}`).toMatchObject(body);
    }
  };

  const expectWritable = async (url) => {
    const edit = (bearer) =>
      clientOf(url, bearer).send("PATCH", tagged.path, {
        json: { tags: ["afterwards"] },
        headers: { "If-Match": tagged.etag },
      });
    await expectProblem(edit(bearers.readToken), 403, "forbidden");
    await bodyOf(edit(bearers.writeToken));
    const tags = await bodyOf(clientOf(url, bearers.readToken).send("GET", "/v1/tags"));
    expect(tags.items).toContainEqual(expect.objectContaining({ name: "afterwards", count: 1 }));
  };

  const expectSecretsToWork = async ({ url, send, logIn }) => {
    const whoIs = async (token) =>
      (await bodyOf(clientOf(url, token).send("GET", "/v1/me"))).username;
    const body = new URLSearchParams({
      grant_type: "refresh_token",
      refresh_token: secrets.refreshToken,
    });
    const granted = await bodyOf(fetch(`${url}/oauth/token`, { method: "POST", body }));
    expect(await whoIs(granted.access_token)).toBe(users.owner);
    const headers = { Cookie: secrets.cookie };
    const session = await bodyOf(send("POST", "/v1/session/refresh", { headers }));
    expect(await whoIs(session.accessToken)).toBe(users.owner);
    await expectProblem(
      clientOf(url, secrets.loggedOut).send("GET", "/v1/me"),
      401,
      "invalid_token",
    );

    for (const name of [users.owner, users.admin, users.forgetful]) {
      expect(await whoIs((await logIn(name, password)).token)).toBe(name);
    }
    const disabled = { username: users.disabled, password };
    await expectProblem(send("POST", "/login", { json: disabled }), 401, "account_disabled");
    const reset = { code: secrets.resetCode, newPassword: "another password" };
    await bodyOf(send("POST", "/v1/password-reset", { json: reset }), 204);
    expect(await whoIs((await logIn(users.forgetful, reset.newPassword)).token)).toBe(
      users.forgetful,
    );
  };

  test.each([
    ["database", loadDump],
    ["backup", restoreBackup],
  ])("the %s opens whole, with the settings, keys and tokens", async (_, load) => {
    const database = await freshDatabase();
    await load(database);
    const keyFile = scratchFile(readFileSync(path("keys.json")));
    const service = await startService({ ...withAddress(settings, database), keyFile });
    await expectSameAnswers(service.url);
    await expectWritable(service.url);
    await expectSecretsToWork(service);
  });

  test("the command takes every setting, and rotates the key file without a loss", async () => {
    const config = scratchFile(stringify(settings));
    const keyFile = scratchFile(readFileSync(path("keys.json")));
    const result = await runCommand(["key", "rotate", "--config", config, "--jwk", keyFile]);
    expect(result.code, result.stderr).toBe(0);
    expect(JSON.parse(readFileSync(keyFile, "utf8")).keys.slice(1)).toEqual(json("keys.json").keys);
  });

  test.each(["jsonl", "json", "csv"])("the %s export imports whole", async (format) => {
    const user = await (await startService({ database: { kind: "memory" } })).signUp();
    const file = {
      body: readFileSync(path(`export.${format}`)),
      headers: { "Content-Type": "application/octet-stream" },
    };
    const report = await bodyOf(user.send("POST", "/v1/import", file));
    expect(report).toMatchObject({ imported: contents.length, rejected: 0 });
    const { items } = await bodyOf(user.send("GET", "/v1/contents"));
    expect(items).toMatchObject(contents.map(({ id: _, ...rest }) => rest));
  });
});
