import { expect, test } from "vitest";
import { startService } from "../support/service.ts";

const preflight = async (api, origin) => {
  const service = await startService({ database: { kind: "memory" }, api });
  const headers = { Origin: origin, "Access-Control-Request-Method": "POST" };
  return (await service.send("OPTIONS", "/add-content", { headers })).headers;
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

test.each([
  ["https://app.example", "https://app.example"],
  ["https://other.example", null],
])("with cors_origins set, %s is answered with %s", async (origin, allowed) => {
  const headers = await preflight({ cors_origins: ["https://app.example"] }, origin);
  expect(headers.get("access-control-allow-origin")).toBe(allowed);
});
