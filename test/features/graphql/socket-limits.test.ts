import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { SOCKET_LIMITS } from "../../../src/api/routes/graphql/socket-limits.ts";
import { useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { connect, connectAs } from "./socket-support.ts";

const service = useService("memory");
const ME = "{ me { id } }";

const lower = (limits) => {
  const before = { ...SOCKET_LIMITS };
  Object.assign(SOCKET_LIMITS, limits);
  onTestFinished(() => void Object.assign(SOCKET_LIMITS, before));
};
const closings = () => service.logs.filter(({ closeCode }) => closeCode).map(({ msg }) => msg);

test("sockets are bounded in all, and the oldest unauthenticated one is dropped", async () => {
  lower({ sockets: 3, unauthenticatedSockets: 1 });
  await connectAs(service, await service.signUp());
  const oldest = await connect(service);
  await connectAs(service, await service.signUp());
  expect((await oldest.closed).code).toBe(1006);
  await connect(service);
  await expect(connect(service)).rejects.toThrow("503");
});

test("a user's sockets are bounded, and a closed one frees its place", async () => {
  lower({ socketsPerUser: 1 });
  const user = await service.signUp();
  const [first, second] = [await connectAs(service, user), await connect(service)];
  second.greet(user);
  expect(await second.closed).toEqual({ code: 1013, reason: "too_many_sockets" });
  first.socket.close();
  await first.closed;
  await connectAs(service, user);
});

test("an operation past the limit fails, and the socket stays open", async () => {
  lower({ operationsPerSocket: 1 });
  const peer = await connectAs(service, await service.signUp());
  peer.start("1", "subscription { changes { type } }");
  expect((await peer.ask(ME)).payload[0].extensions.code).toBe("too_many_operations");
  peer.send({ id: "1", type: "complete" });
  expect((await peer.ask(ME)).type).toBe("next");
});

test("a client that sends too fast is read in the next second, and loses nothing", async () => {
  lower({ messagesPerSecond: 2 });
  const user = await service.signUp();
  vi.useFakeTimers({ toFake: ["setInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const peer = await connectAs(service, user);
  const ping = (n) => {
    peer.send({ type: "ping", payload: { n } });
    return once(peer.socket, "message");
  };
  // With connection_init, this ping reaches the limit.
  await ping(1);
  const answered = ping(2);
  // A socket that is opened later is served first.
  await connectAs(service, user);
  expect(peer.received).toEqual([{ type: "pong", payload: { n: 1 } }]);
  vi.advanceTimersByTime(1000);
  await answered;
  expect(peer.received.at(-1)).toEqual({ type: "pong", payload: { n: 2 } });
});

test("a client that answers no ping is closed, and one that does stays", async () => {
  lower({ pingMs: 200 });
  const user = await service.signUp();
  const [awake, asleep] = [await connectAs(service, user), await connectAs(service, user)];
  asleep.socket.pause();
  await expect.poll(closings).toContain("Closed a WebSocket: No answer to a ping");
  expect((await awake.ask(ME)).type).toBe("next");
});

test("a client that does not read is closed", async () => {
  lower({ backlogBytes: 100_000 });
  const user = await service.signUp();
  for (let n = 0; n < 5; n += 1) await create(user, "m".repeat(50_000));
  const peer = await connectAs(service, user);
  peer.socket.pause();
  for (let n = 0; n < 90; n += 1) peer.start(`${n}`, "{ contents { nodes { message } } }");
  await expect.poll(closings).toContain("Closed a WebSocket: Too far behind");
});
