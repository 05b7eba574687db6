import { existsSync, readFileSync } from "node:fs";
import { TOTP } from "otpauth";
import { stringify } from "smol-toml";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { expectExactIndex } from "../features/contents/exact-index.ts";
import { runCommand } from "../support/command.ts";
import { freshDatabase, query } from "../support/database.ts";
import { scratchFile } from "../support/scratch.ts";
import { bodyOf, clientOf, expectProblem, startService } from "../support/service.ts";
import { startPeers } from "./peers.ts";
import { releases, withAddress } from "./releases.ts";

/**
 * Starts the peers under the issuer that the release stored its identity with. That address's port
 * may be taken by now, so the provider listens on another one, and requests are rerouted to it.
 */
const peersAs = async (settings, issuer) => {
  const peers = await startPeers(settings, issuer);
  onTestFinished(peers.close);
  const { fetch } = globalThis;
  const rerouted = vi.spyOn(globalThis, "fetch").mockImplementation((address, options) => {
    const isForIssuer = String(address).startsWith(`${issuer}/`);
    return fetch(
      isForIssuer ? String(address).replace(issuer, peers.provider.url) : address,
      options,
    );
  });
  onTestFinished(() => rerouted.mockRestore());
  return peers;
};

const userOf = (url, token) => bodyOf(clientOf(url, token).send("GET", "/v1/me"));

describe.each(releases)("what $name stored", ({ path, json, settings }) => {
  const { madeAt, password, users, bearers, ...secrets } = json("tokens.json");
  // An early release has none of these.
  const { group, libraries = [], email, secondStep, outside } = secrets;
  const { answers, tagged, contents } = json("answers.json");

  // The clock starts at the time of pinning, so that the release's tokens never expire.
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
    const whoIs = async (token) => (await userOf(url, token)).username;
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

  const expectShareAndTrash = async ({ url, send }, { search, share, discarded }) => {
    const owner = clientOf(url, bearers.newKey);
    const { items } = answers.find(({ path }) => path === `${share}/items`).body;
    expect(items).not.toEqual([]);
    for (const view of [share, `${share}/feed`]) {
      const answer = await send("GET", view);
      expect(answer.status, view).toBe(200);
      expect(await answer.text()).toContain("Shared ✓");
    }

    const json = { ids: [discarded.id] };
    const restored = await bodyOf(owner.send("POST", `/v1/trash/restore${search}`, { json }));
    expect(restored).toMatchObject({ affected: 1 });
    const back = await bodyOf(owner.send("GET", `/v1/contents/${discarded.id}${search}`));
    expect(back).toMatchObject(discarded);
    expect((await bodyOf(owner.send("GET", `/v1/trash${search}`))).items).toEqual([]);
    const shown = await bodyOf(send("GET", `${share}/items`));
    expect(shown.items).toMatchObject([{ message: discarded.message }, ...items]);
  };

  const expectGroupToWork = async (url) => {
    const [member, newcomer] = [clientOf(url, bearers.member), clientOf(url, bearers.guarded)];
    const library = `/v1/contents?group=${group.id}`;
    const draft = { json: { message: "Afterwards", tags: [] } };
    const { id } = await bodyOf(member.send("POST", library, draft), 201);

    await expectProblem(newcomer.send("GET", library), 404, "group_not_found");
    const json = { code: group.invitation };
    const joined = await bodyOf(newcomer.send("POST", "/v1/groups/join", { json }));
    expect(joined).toMatchObject({ id: group.id, role: "reader" });
    expect((await bodyOf(newcomer.send("GET", library))).items[0].id).toBe(id);
    await expectProblem(newcomer.send("POST", library, draft), 403, "forbidden");
  };

  const expectSecondStep = async ({ url, send }) => {
    const { secret, recoveryCode, used } = secondStep;
    const logIn = (otp?) =>
      send("POST", "/login", { json: { username: users.guarded, password, otp } });
    await expectProblem(logIn(), 401, "otp_required");
    for (const otp of used) await expectProblem(logIn(otp), 401, "wrong_otp");
    // The present time step may be the one that was used up.
    const next = new TOTP({ secret }).generate({ timestamp: Date.now() + 30_000 });
    for (const otp of [next, recoveryCode]) {
      expect((await userOf(url, await bodyOf(logIn(otp)))).username).toBe(users.guarded);
    }
  };

  const expectLoginByMail = async ({ url, send }, peers) => {
    const username = users.owner;
    await bodyOf(send("POST", "/v1/auth/mail", { json: { username, purpose: "login" } }), 202);
    const { to, code } = await peers.nextMail();
    expect(to).toEqual([email]);
    const session = await bodyOf(send("POST", "/v1/auth/code", { json: { username, code } }));
    expect((await userOf(url, session.accessToken)).username).toBe(username);
  };

  // An identity that was lost would log in too, but to a new account with another id.
  const expectOutsideLogin = async (url, peers) =>
    expect(await userOf(url, await peers.logInOutside(url))).toMatchObject(outside.user);

  test.each([
    ["database", loadDump],
    ["backup", restoreBackup],
  ])("the %s opens whole, with the settings, keys and tokens", async (_, load) => {
    const database = await freshDatabase();
    await load(database);
    const keyFile = scratchFile(readFileSync(path("keys.json")));
    const peers = outside && (await peersAs(settings, outside.issuer));
    const config = withAddress(peers?.settings ?? settings, database);
    const service = await startService({ ...config, keyFile });
    await expectSameAnswers(service.url);
    await expectExactIndex(database);
    for (const library of libraries) await expectShareAndTrash(service, library);
    if (group) await expectGroupToWork(service.url);
    if (secondStep) await expectSecondStep(service);
    if (email) await expectLoginByMail(service, peers);
    if (outside) await expectOutsideLogin(service.url, peers);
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

  const formats = ["jsonl", "json", "csv", "html"].filter((one) =>
    existsSync(path(`export.${one}`)),
  );

  test.each(formats)("the %s export imports whole", async (format) => {
    // A bookmark file holds only the contents that have a link.
    const exported = contents.filter(
      ({ message }) => format !== "html" || message.includes("https://"),
    );
    const user = await (await startService({ database: { kind: "memory" } })).signUp();
    const file = {
      body: readFileSync(path(`export.${format}`)),
      headers: { "Content-Type": "application/octet-stream" },
    };
    const report = await bodyOf(user.send("POST", "/v1/import", file));
    expect(report).toMatchObject({ imported: exported.length, rejected: 0 });
    const { items } = await bodyOf(user.send("GET", "/v1/contents"));
    expect(items).toMatchObject(exported.map(({ id: _, ...rest }) => rest));
  });
});
