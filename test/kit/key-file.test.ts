import { generateKeyPairSync } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFile, scratchFolder } from "../support/scratch.ts";
import { bodyOf, startService } from "../support/service.ts";

const start = (keyFile) => startService({ database: { kind: "memory" }, keyFile });
const jwkOf = (...args) => generateKeyPairSync(...args).privateKey.export({ format: "jwk" });

test("services that start together make one private key file", async () => {
  const path = join(scratchFolder(), ".jwk");
  const services = await Promise.all([start(path), start(path)]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  const headers = await Promise.all(
    services.map(async (s) => (await s.signUp()).token.split(".")[0]),
  );
  expect(headers[0]).toBe(headers[1]);
});

test.each([
  ["ed25519", {}],
  ["rsa", { modulusLength: 2048 }],
  ["ec", { namedCurve: "P-384" }],
])("a %s key of one's own works, saved in UTF-16 too", async (type, options) => {
  const text = Buffer.from(`\uFEFF${JSON.stringify(jwkOf(type, options))}`, "utf16le");
  const user = await (await start(scratchFile(text))).signUp();
  await bodyOf(user.send("GET", "/v1/me"));
});

test.each([
  ["", "not JSON"],
  ["null", "not a JWK"],
  ['{"kty":"oct","k":"c2VjcmV0"}', "shared secret"],
  [JSON.stringify({ ...jwkOf("ed25519"), d: undefined }), "public half"],
])("an unusable key file is named and left alone (case %#)", async (text, reason) => {
  const path = scratchFile(text);
  await expect(start(path)).rejects.toThrow(reason);
  expect(readFileSync(path, "utf8")).toBe(text);
});
