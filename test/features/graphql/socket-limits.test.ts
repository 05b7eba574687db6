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

test("sockets are bounded in all, and the oldest stranger makes way", async () => {
  lower({ sockets: 3, strangers: 1 });
  await connectAs(service, await service.signUp());
  const oldest = await connect(service);
  await connectAs(service, await service.signUp());
  expect((await oldest.closed).code).toBe(1006);
  await connect(service);
  await expect(connect(service)).rejects.toThrow("503");
});

test("a user's sockets are bounded, and a closed one frees its place", async () => {
  lower({ socketsOfUser: 1 });
  const user = await service.signUp();
  const [first, second] = [await connectAs(service, user), await connect(service)];
  second.greet(user);
  expect(await second.closed).toEqual({ code: 1013, reason: "too_many_sockets" });
  first.socket.close();
  await first.closed;
  await connectAs(service, user);
});

test("an operation too many fails alone", async () => {
  lower({ operationsOfSocket: 1 });
  const peer = await connectAs(service, await service.signUp());
  peer.start("1", "subscription { changes { type } }");
  expect((await peer.ask(ME)).payload[0].extensions.code).toBe("too_many_operations");
  peer.send({ id: "1", type: "complete" });
  expect((await peer.ask(ME)).type).toBe("next");
});

test("a hasty client is read later, and loses nothing", async () => {
  lower({ messagesPerSecond: 2 });
  const peer = await connectAs(service, await service.signUp());
  await peer.ask(ME);
  peer.send({ type: "ping" });
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(peer.received).not.toContainEqual({ type: "pong" });
  await vi.waitFor(() => expect(peer.received).toContainEqual({ type: "pong" }), 5000);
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
