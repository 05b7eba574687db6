import { describe, expect, onTestFinished, test, vi } from "vitest";
import { skipAhead } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { watch } from "./support.ts";

describe.each(BACKENDS)("the change feed on %s", (backend) => {
  const service = useService(backend);

  test("starts with a resync for a client that comes back", async () => {
    const stream = await watch(await service.signUp(), { "Last-Event-ID": "0" });
    await expect.poll(stream.types).toEqual(["resync"]);
  });

  test("ends when its token is revoked, and tells nothing more", async () => {
    const user = await service.signUp();
    const [stream, other] = [await watch(user), await service.logIn(user.username)];
    await bodyOf(user.send("POST", "/v1/logout"), 204);
    await create(other, "m");
    expect([await stream.ended, stream.events]).toEqual(["ended", []]);
  });
});

describe("an event stream", () => {
  const start = () => startService({ database: { kind: "memory" } });

  test("ends when its token expires", async () => {
    const stream = await watch(await (await start()).signUp());
    skipAhead(86_401);
    expect(await stream.ended).toBe("ended");
  });

  test("ends at shutdown", async () => {
    const service = await start();
    const stream = await watch(await service.signUp());
    await service.close();
    expect(await stream.ended).toBe("ended");
  });

  test("has a heartbeat while nothing happens", async () => {
    const stream = await watch(await (await start()).signUp());
    const later = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 11_000);
    onTestFinished(() => later.mockRestore());
    await expect.poll(() => stream.comments).toContain("heartbeat");
  });

  test("doesn't count as a request under way", async () => {
    const service = await startService({ database: { kind: "memory" }, api: { max_requests: 1 } });
    await watch(await service.signUp());
    await bodyOf(service.send("GET", "/readiness"));
  });

  test("is one of at most 20 for its user, and frees its place when closed", async () => {
    const user = await (await start()).signUp();
    const streams = await Promise.all(Array.from({ length: 20 }, () => watch(user)));
    await expectProblem(user.send("GET", "/v1/events"), 429, "too_many_streams");
    streams[0].close();
    await expect.poll(async () => (await user.send("HEAD", "/v1/events")).status).toBe(200);
  });

  test("is dropped if its reader stalls", async () => {
    const service = await start();
    const user = await service.signUp();
    const stalled = await user.send("GET", "/v1/events");
    // Far more than the sockets' buffers take, in rounds that a reader could keep up with.
    for (let n = 1; n <= 200_000; n += 1) {
      await service.dependencies.changes.publish(user.id, { type: "created", id: user.id });
      if (n % 500 === 0) await new Promise(setImmediate);
    }
    await expect(stalled.text()).rejects.toThrow("terminated");
  });
});
