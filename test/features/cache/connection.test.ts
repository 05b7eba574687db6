import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { parseConfig } from "../../../src/config.ts";
import { startService } from "../../support/service.ts";

test("a Redis that takes the connection and never answers is tried again", async () => {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on("error", () => {}).resume()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const url = `redis://127.0.0.1:${server.address().port}`;
  const service = await startService({ database: { kind: "memory" }, cache: { url } });
  await expect.poll(() => sockets.length, { timeout: 10_000 }).toBe(2);
  expect(service.logs.find(({ context }) => context === "cache")).toMatchObject({
    cause: "ETIMEDOUT",
  });
});

test("a bare % in the password is a fault of the configuration", () => {
  const withUrl = (url) => parseConfig({ cache: { url } });
  expect(() => withUrl("redis://:100%@host")).toThrow(/cache.url: must have each % .* as %25/);
  expect(withUrl("redis://:100%25@host").cache.url).toBe("redis://:100%25@host");
});
