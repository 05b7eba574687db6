import { expect, test } from "vitest";
import { openService } from "../../src/index.ts";
import { startService } from "../support/service.ts";

const preflight = async (api, origin) => {
  const service = await startService({ database: { kind: "memory" }, api });
  const headers = { Origin: origin, "Access-Control-Request-Method": "POST" };
  return (await service.send("OPTIONS", "/v1/me/tokens", { headers })).headers;
};

test("any origin may send a token and JSON, without credentials", async () => {
  const headers = await preflight({}, "https://any.example");
  expect(headers.get("access-control-allow-origin")).toBe("*");
  expect(headers.get("access-control-allow-headers")).toMatch(/Authorization.+Content-Type/);
  expect(headers.has("access-control-allow-credentials")).toBe(false);
});

test("every answer has the security headers, errors too", async () => {
  const service = await startService({ database: { kind: "memory" } });
  for (const path of ["/healthcheck", "/nowhere", "/docs/swagger-ui.css"]) {
    expect(Object.fromEntries((await service.send("HEAD", path)).headers)).toMatchObject({
      "content-security-policy": expect.stringContaining("default-src 'self'"),
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
    });
  }
});

test("the app has the same headers without a socket", async () => {
  const { app, close } = await openService({
    config: { database: { kind: "memory" }, log: { level: "silent" } },
  });
  const { headers } = await app.request("/healthcheck", {
    headers: { "X-Request-Id": "from-a-proxy" },
  });
  await close();
  expect([headers.get("x-request-id"), headers.get("x-frame-options")]).toEqual([
    "from-a-proxy",
    "DENY",
  ]);
});

test.each([
  ["https://app.example", "https://app.example"],
  ["https://other.example", null],
])("with cors_origins set, %s is answered with %s", async (origin, allowed) => {
  const headers = await preflight({ cors_origins: ["https://app.example"] }, origin);
  expect(headers.get("access-control-allow-origin")).toBe(allowed);
});
