import { z } from "@hono/zod-openapi";
import { describe, expect, test } from "vitest";
import {
  bearerTokenOf,
  contracts,
  createHttpApp,
  implement,
  json,
  kitErrors,
  problem,
  without,
} from "../src/http/index.ts";
import { runtimeFor } from "./runtime.ts";

const get = { method: "get", summary: "Look", responses: { 200: json("Who.", z.unknown()) } };

const routes = implement(
  contracts(
    { name: "Shop", description: "Cakes." },
    {
      window: { ...get, path: "/window", access: "optional" },
      queue: { ...get, path: "/queue", access: "optional" },
      kitchen: { ...get, path: "/kitchen", access: "baker" },
    },
  ),
  { optional: (shop, permit) => ({ ...shop, name: permit.name }), baker: () => ({}) },
  {
    window: (c, { name }, permit) => c.json({ granted: name, rule: permit.rule }, 200),
    queue: async (c, { serve }, { limit }) => c.json(await limit(() => serve(c)), 200),
    kitchen: (c, _, { name }) => c.json(name, 200),
  },
);

const guard = {
  async admit(c, { access }) {
    if (bearerTokenOf(c) !== "secret") throw problem({ kind: "InvalidToken" });
    return { name: "ada", rule: access };
  },
  describe: ({ access }) => ({
    needs: `a ${access}`,
    security: [{ bearer: [access] }],
    fails: [kitErrors.InvalidToken, ...(access === "baker" ? [kitErrors.Forbidden] : [])],
  }),
  optionalRule: "customer",
  securitySchemes: {},
};

const appWith = (parts = {}) =>
  createHttpApp({ runtime: runtimeFor(), services: {}, guard, routes: [routes], ...parts });

const ask = async (app, path, Authorization?) => {
  const headers = Authorization === undefined ? {} : { Authorization };
  const answer = await app.request(path, { headers });
  return answer.ok ? answer.json() : answer.status;
};

describe("a route with an optional caller", () => {
  test("takes a guest, or a caller under the guard's rule for it", async () => {
    const app = appWith();
    expect(await ask(app, "/window")).toEqual({});
    expect(await ask(app, "/window", "Bearer secret")).toEqual({
      granted: "ada",
      rule: "customer",
    });
    expect(await ask(app, "/kitchen")).toBe(401);
  });

  test.each(["Bearer wrong", "Bearer", "Basic secret", ""])("refuses %j", async (header) => {
    expect(await ask(appWith(), "/window", header)).toBe(401);
  });

  test("holds the guests of each address to one limit", async () => {
    const served = [];
    const held = [];
    const serve = (c) => {
      served.push(c.req.query("name"));
      return new Promise((resolve) => held.push(() => resolve("cake")));
    };
    const runtime = runtimeFor({}, { database: { pool_size: 2 } });
    const app = appWith({ runtime, services: { serve } });
    const join = (name, remoteAddress) =>
      app.request(`/queue?name=${name}`, {}, { incoming: { socket: { remoteAddress } } });

    const answers = [join("a", "192.0.2.1"), join("b", "192.0.2.1"), join("c", "192.0.2.2")];
    await expect.poll(() => served).toEqual(["a", "c"]);
    for (const release of held) release();
    await expect.poll(() => served).toEqual(["a", "c", "b"]);
    held[2]();
    for (const answer of answers) expect((await answer).status).toBe(200);
  });

  test("is documented as taking a token or none", async () => {
    const { paths } = await ask(appWith(), "/openapi.json");
    const { security, description, responses } = paths["/window"].get;
    expect(security).toEqual([{ bearer: ["customer"] }, {}]);
    expect(description).toBe("Takes a customer, or no token.");
    expect(Object.keys(responses)).toEqual(["200", "401", "500", "503"]);
    expect(responses[503].description).toContain(kitErrors.QuotaUsedUp.code);
    expect(paths["/kitchen"].get.security).toEqual([{ bearer: ["baker"] }]);
  });
});

test("`without` takes routes out of the app and its document, and leaves the set whole", async () => {
  const app = appWith({ routes: [without(routes, "window", "queue")] });
  expect(await ask(app, "/window")).toBe(404);
  expect(await ask(app, "/kitchen", "Bearer secret")).toBe("ada");
  expect(Object.keys((await ask(app, "/openapi.json")).paths)).toEqual(["/kitchen"]);
  expect(await ask(appWith(), "/window")).toEqual({});
});

test.each([
  [/^\p{L}+$/u, "^\\p{L}+$"],
  [/^a\/u/, "^a\\/u"],
  [/^[a-z]+$/i, undefined],
])("%s is documented as the pattern %s", async (regExp, pattern) => {
  const responses = { 200: json("A word.", z.string().regex(regExp)) };
  const word = { ...get, path: "/word", access: "public", responses };
  const app = appWith({ routes: [implement({ word }, {}, {})] });
  const { content } = (await ask(app, "/openapi.json")).paths["/word"].get.responses[200];
  expect(content["application/json"].schema).toEqual({ type: "string", pattern });
});

test.each([
  ["Bearer secret", "ada", "ada"],
  ["bearer  secret", "ada", "ada"],
  ["Token secret", 401, "ada"],
  ["TOKEN secret", 401, "ada"],
  ["Tokens secret", 401, 401],
  ["secret", 401, 401],
])("%j gives %s, and %s with Token among the schemes", async (header, before, after) => {
  const runtime = runtimeFor({ tokenSchemes: ["Token"] });
  expect(await ask(appWith(), "/kitchen", header)).toBe(before);
  expect(await ask(appWith({ runtime }), "/kitchen", header)).toBe(after);
});
