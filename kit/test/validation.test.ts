import { z } from "@hono/zod-openapi";
import { expect, test } from "vitest";
import { contracts, createHttpApp, implement, json, jsonBody } from "../src/http/index.ts";
import { runtimeFor } from "./runtime.ts";

const request = {
  params: z.object({ name: z.string().max(3) }),
  query: z.strictObject({ one: z.string(), many: z.array(z.string()) }),
  headers: z.object({ "X-Size": z.coerce.number(), "X-Unsent": z.string().optional() }),
  cookies: z.object({ flavour: z.literal("oat") }),
  body: jsonBody(z.string().refine(async (text) => text !== "taken", "is taken")),
};

const routes = implement(
  contracts(
    { name: "Echo", description: "Echoes." },
    {
      echo: {
        method: "post",
        path: "/echo/{name}",
        summary: "Echo",
        access: "public",
        request,
        responses: { 200: json("The input.", z.unknown()) },
      },
    },
  ),
  { public: () => ({}) },
  {
    echo: (c) =>
      c.json(["param", "query", "header", "cookie", "json"].map((part) => c.req.valid(part))),
  },
);

const app = createHttpApp({ runtime: runtimeFor(), services: {}, guard: {}, routes: [routes] });

const send = async ({
  path = "/echo/abc",
  search = "",
  size = "2",
  flavour = "oat",
  body = "free",
}) => {
  const answer = await app.request(`${path}?one=a+b&many=1&many=2${search}`, {
    method: "POST",
    headers: { "Content-Type": "application/json", "x-size": size, Cookie: `flavour=${flavour}` },
    body: JSON.stringify(body),
  });
  return answer.json();
};

test("a handler gets each part of a request as its schema has parsed it", async () => {
  expect(await send({})).toEqual([
    { name: "abc" },
    { one: "a b", many: ["1", "2"] },
    { "X-Size": 2 },
    { flavour: "oat" },
    "free",
  ]);
});

test.each([
  [{ path: "/echo/abcd" }, "name"],
  [{ search: "&other=1" }, "other"],
  [{ search: "&%ff=1" }, "%ff"],
  [{ size: "large" }, "X-Size"],
  [{ flavour: "salt" }, "flavour"],
  [{ body: "taken" }, "body"],
])("%j is refused for its %s", async (given, path) => {
  expect(await send(given)).toMatchObject({ status: 400, errors: [{ path }] });
});
