import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { lookupOnly } from "../../../src/infrastructure/titles/lookup.ts";
import { useNameServer } from "./name-server.ts";
import { startSite } from "./support.ts";

const connectTo = async (addresses, isAcceptable, autoSelectFamily = true) => {
  await useNameServer(addresses);
  const { port } = new URL((await startSite({})).url);
  const socket = connect({
    host: "a.example",
    port,
    lookup: lookupOnly(isAcceptable),
    autoSelectFamily,
  });
  const outcome = await once(socket, "connect").then(
    () => socket.remoteAddress,
    ({ code }) => code,
  );
  socket.destroy();
  return outcome;
};

test.each([true, false])(
  "a socket gets the acceptable address of a name (asking for all: %s)",
  async (all) => {
    const isAcceptable = (address) => address === "127.0.0.1";
    expect(await connectTo(["127.0.0.2", "127.0.0.1"], isAcceptable, all)).toBe("127.0.0.1");
  },
);

test("a socket never falls back on an address that isn't acceptable", async () => {
  const isAcceptable = (address) => address !== "127.0.0.1";
  expect(await connectTo(["127.0.0.2", "127.0.0.1"], isAcceptable)).toBe("ECONNREFUSED");
});

test("a name without an address is unknown", async () => {
  expect(await connectTo([], () => true)).toBe("unknown_host");
});
