import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { withConnection } from "#kit/postgres";
import { personalToken, skipAhead } from "../../support/accounts.ts";
import { migratedDatabase } from "../../support/database.ts";
import { bodyOf, startService, twoInstances, useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { groupOf, remove, within } from "../groups/support.ts";
import { connect, connectAs, stockClient } from "./socket-support.ts";

const ME = "{ me { id } }";
const CHANGES = "subscription { changes { type content { message } } }";
const CREATE = 'mutation { createContent(input: { message: "m", tags: [] }) { id } }';

test("the stock client hears of a change by REST on another instance", async () => {
  const [one, other] = await twoInstances();
  const user = await one.signUp();
  const client = stockClient(other, user);
  const changes = client.iterate({ query: CHANGES });
  await client.iterate({ query: "{ contents { totalCount } }" }).next();
  await create(user, "far");
  expect((await changes.next()).value).toEqual({
    data: { changes: { type: "created", content: { message: "far" } } },
  });
});

test("a failed check of a subscriber's access closes the socket, and sends no error", async () => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 1 };
  const service = await startService({ database });
  const user = await service.signUp();
  const peer = await connectAs(service, user);
  peer.start(
    "club",
    `subscription { changes(group: "${await groupOf(user)}", resync: true) { type } }`,
  );
  await expect.poll(() => peer.received).toHaveLength(1);
  // The subscription's check of access reads this table. The socket's check of its token doesn't.
  const closed = await withConnection(database, (sql) =>
    sql.begin((tx) => tx`lock table group_members`.then(() => peer.closed)),
  );
  expect(closed).toEqual({ code: 1013, reason: "query_timeout" });
  expect(peer.received).toHaveLength(1);
});

test("shutdown answers a mutation under way, closes with 1001, and takes no socket", async () => {
  const database = await migratedDatabase();
  const service = await startService({ database, api: { drain_seconds: 1 } });
  const peer = await connectAs(service, await service.signUp());
  peer.start("changes", CHANGES);
  let closing: Promise<void>;
  await withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table contents`;
      peer.start("write", CREATE);
      await peer.ask(ME);
      closing = service.close();
      await expect(connect(service)).rejects.toThrow("503");
      // This is longer than a shutdown keeps an idle connection open.
      await tx`select pg_sleep(1.6)`;
    }),
  );
  expect((await peer.closed).code).toBe(1001);
  expect(peer.received).toContainEqual({ id: "write", type: "complete" });
  await closing;
});

describe("a socket", () => {
  const service = useService("memory", { api: { request_timeout_seconds: 1 } });

  test("serves the example in the docs", async () => {
    const page = readFileSync("docs/graphql.md", "utf8");
    const [, program] = /## WebSocket.*?```js\n(.*?)```/s.exec(page);
    const env = { ...process.env, API: service.url, TOKEN: (await service.signUp()).token };
    const args = ["--input-type=module", "-e", program];
    const { stdout } = await promisify(execFile)(process.execPath, args, { env });
    expect(stdout).toBe('{"type":"created","content":{"message":"Hello"}}\n');
  });

  test("outlives bad operations", async () => {
    const user = await service.signUp();
    const peer = await connectAs(service, user);
    for (const query of ["{", "{ nothing }", "query A { me { id } } query B { me { id } }"]) {
      expect((await peer.ask(query)).type).toBe("error");
    }
    expect((await peer.ask(ME)).payload).toEqual({ data: { me: { id: user.id } } });
  });

  test("keeps to its token's scope", async () => {
    const user = await service.signUp();
    const peer = await connectAs(service, await personalToken(service, user, "read"));
    expect((await peer.ask(CREATE)).payload.errors[0].extensions.code).toBe("forbidden");
    expect((await peer.ask(ME)).payload).toEqual({ data: { me: { id: user.id } } });
  });

  test("may be quiet for long only once it has authenticated", async () => {
    const known = await connectAs(service, await service.signUp());
    expect((await (await connect(service)).closed).code).toBe(4408);
    expect((await known.ask(ME)).type).toBe("next");
  });

  test.each([
    [4403, (peer) => peer.greet({ token: "wrong" })],
    [4403, (peer) => peer.send({ type: "connection_init" })],
    [4401, (peer) => peer.start("1", ME)],
    [4400, (peer) => peer.socket.send("{")],
    [1009, (peer) => peer.socket.send(" ".repeat(2 ** 20 + 1))],
  ])("closes with %i on a bad start", async (code, begin) => {
    const peer = await connect(service);
    begin(peer);
    expect((await peer.closed).code).toBe(code);
  });

  test.each([
    ["invalid_token", (user) => bodyOf(user.send("POST", "/v1/logout"), 204)],
    ["expired", () => skipAhead(86_401)],
  ])("closes when its token ends (%s), and never logs it", async (reason, end) => {
    const user = await service.signUp();
    const peer = await connectAs(service, user);
    await peer.ask(ME);
    await end(user);
    expect(await peer.closed).toEqual({ code: 4403, reason: expect.stringContaining(reason) });
    expect(JSON.stringify(service.logs)).not.toContain(user.token);
  });

  test("ends a subscription with REST's code when its group is left, and stays open", async () => {
    const [owner, member] = [await service.signUp(), await service.signUp()];
    const group = await groupOf(owner, [member, "reader"]);
    const peer = await connectAs(service, member);
    peer.start("club", `subscription { changes(group: "${group}") { type } }`);
    await peer.ask(ME);
    await bodyOf(remove(owner, group, member), 204);
    await create(within(owner, group), "unseen");
    const { code } = await bodyOf(member.send("GET", `/v1/groups/${group}`), 404);
    await expect
      .poll(() => peer.received.filter(({ id }) => id === "club"))
      .toMatchObject([{ type: "error", payload: [{ extensions: { code } }] }]);
    expect((await peer.ask(ME)).type).toBe("next");
  });

  test("refuses a subscription whose field is skipped", async () => {
    const peer = await connectAs(service, await service.signUp());
    await peer.ask("subscription { changes @skip(if: true) { type } }");
    expect(peer.received).toMatchObject([
      { type: "error", payload: [{ extensions: { code: "invalid_request" } }] },
    ]);
  });

  test("gives a ping's payload back", async () => {
    const peer = await connectAs(service, await service.signUp());
    peer.send({ type: "ping", payload: { n: 1 } });
    await expect.poll(() => peer.received).toEqual([{ type: "pong", payload: { n: 1 } }]);
  });

  test("leaves no subscriber behind, even of an id that was used again", async () => {
    const user = await service.signUp();
    const peer = await connectAs(service, user);
    const hasRoom = async () => (await user.send("HEAD", "/v1/events")).status === 200;
    for (let n = 0; n < 20; n += 1) {
      peer.start(`${n}`, CHANGES);
      peer.send({ id: `${n}`, type: "complete" });
      peer.start(`${n}`, CHANGES);
    }
    await peer.ask(ME);
    expect(await hasRoom()).toBe(false);
    peer.socket.terminate();
    await expect.poll(hasRoom).toBe(true);
    const next = await connectAs(service, user);
    for (let n = 0; n < 20; n += 1) next.start(`${n}`, CHANGES);
    await next.ask(ME);
    expect(next.received.filter(({ type }) => type === "error")).toEqual([]);
  });
});
