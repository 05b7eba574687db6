import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { z } from "@hono/zod-openapi";
import { expect, onTestFinished, test, vi } from "vitest";
import { err, ok } from "../src/domain/index.ts";
import {
  bearerTokenOf,
  contracts,
  createHttpApp,
  hoistAll,
  implement,
  json,
  jsonBody,
  problem,
  startServer,
} from "../src/http/index.ts";
import { runtimeFor } from "./runtime.ts";

// A whole service on the kit, with no accounts and no database.

const errors = { Burnt: { status: 409, code: "burnt", title: "Burnt", detail: "Bake it less." } };
const oven = { bake: async (minutes) => (minutes > 60 ? err({ kind: "Burnt" }) : ok("cake")) };

const baked = { summary: "Bake", access: "baker", responses: { 200: json("It.", z.string()) } };
const routes = implement(
  contracts(
    { name: "Baking", description: "Cakes." },
    {
      bakeUsual: { ...baked, method: "get", path: "/cake" },
      bake: {
        ...baked,
        method: "post",
        path: "/cake",
        request: { body: jsonBody(z.int()) },
        fails: [errors.Burnt],
      },
    },
  ),
  { baker: ({ oven }) => ({ oven }) },
  {
    bakeUsual: async (c, { oven }) => c.json(await oven.bake(30)),
    bake: async (c, { oven }) => c.json(await oven.bake(c.req.valid("json"))),
  },
);

const serve = async () => {
  const tokens = new Set(["secret"]);
  const admit = vi.fn(async (c) => {
    if (!tokens.has(bearerTokenOf(c))) throw problem({ kind: "InvalidToken" });
    return {};
  });
  const runtime = runtimeFor();
  const describe = () => ({ needs: "a baker", security: [], fails: [] });
  const guard = { admit, describe, securitySchemes: {} };
  const services = hoistAll({ oven }, errors);
  const app = createHttpApp({ runtime, services, guard, routes: [routes] });
  const { url, close } = await startServer(app, runtime);
  onTestFinished(close);

  /** Writes a request's head and the start of its body in one piece. */
  const begin = async (method, body = "", length = body.length) => {
    const socket = connect(new URL(url).port, "127.0.0.1");
    await once(socket, "connect");
    socket.write(
      `${method} /cake HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer secret\r\nConnection: close\r\n` +
        `Content-Type: application/json\r\nContent-Length: ${length}\r\n\r\n${body}`,
    );
    return socket;
  };
  return { url, tokens, admit, begin };
};

const statusOn = async (socket) => Number((await text(socket)).split(" ")[1]);

test("a failure value becomes its row's problem", async () => {
  const { url } = await serve();
  const headers = { Authorization: "Bearer secret", "Content-Type": "application/json" };
  const answer = await fetch(`${url}/cake`, { method: "POST", headers, body: "90" });
  expect([answer.status, await answer.json()]).toEqual([409, errors.Burnt]);
});

test("the OpenAPI document is made from the contracts and the guard", async () => {
  const { url } = await serve();
  const { info, paths, components } = await (await fetch(`${url}/openapi.json`)).json();
  expect(info.title).toBe("Oven");
  expect(paths["/cake"].post).toMatchObject({ tags: ["Baking"], description: "Needs a baker." });
  expect(paths["/cake"].post.responses[409].description).toContain("`burnt`");
  expect(components.schemas.Problem.properties).not.toHaveProperty("position");
});

test.each([
  ["GET", ""],
  ["POST", "30"],
])("a %s that comes whole asks the guard once", async (method, body) => {
  const { admit, begin } = await serve();
  expect(await statusOn(await begin(method, body))).toBe(200);
  expect(admit).toHaveBeenCalledTimes(1);
});

test("a request whose body was held back asks the guard again", async () => {
  const { tokens, admit, begin } = await serve();
  const socket = await begin("POST", "3", 2);
  await expect.poll(() => admit.mock.settledResults).toMatchObject([{ type: "fulfilled" }]);
  tokens.clear();
  socket.write("0");
  expect(await statusOn(socket)).toBe(401);
});
