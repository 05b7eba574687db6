import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeJwt, generateKeyPair, importJWK, SignJWT, UnsecuredJWT } from "jose";
import { beforeAll, describe, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, clientOf, expectProblem, useService } from "../../support/service.ts";

describe.each(BACKENDS)("bearer tokens on %s", (backend) => {
  const keyFile = join(scratchFolder(), ".jwk");
  const service = useService(backend, { keyFile });
  const use = (token) => clientOf(service.url, token).send("GET", "/v1/me");
  let claims = {};
  let jwk = {};

  const sign = async (changes, key?, alg = "ES256") =>
    new SignJWT({ ...claims, ...changes })
      .setProtectedHeader({ alg, kid: jwk.kid })
      .sign(key ?? (await importJWK(jwk)));

  beforeAll(async () => {
    claims = decodeJwt((await service.signUp()).token);
    jwk = JSON.parse(readFileSync(keyFile, "utf8"));
  });

  test("one signed with the service's key works", async () => {
    await bodyOf(use(await sign({})));
  });

  test("a missing one is a 401", async () => {
    await expectProblem(use(undefined), 401, "missing_token");
  });

  test("an expired one is a 401", async () => {
    await expectProblem(use(await sign({ exp: claims.iat - 1 })), 401, "expired_token");
  });

  test.each([
    ["that is no JWT", async () => "nonsense"],
    ["without an expiry", () => sign({ exp: undefined })],
    ["without a user", () => sign({ sub: "nobody" })],
    ["without a login", () => sign({ sid: undefined })],
    ["of an unknown login", () => sign({ sid: claims.sub })],
    ["without a signature", async () => new UnsecuredJWT(claims).encode()],
    ["of another key", async () => sign({}, (await generateKeyPair("ES256")).privateKey)],
    ["with the public key as its secret", () => sign({}, Buffer.from(jwk.x), "HS256")],
  ])("one %s is a 401", async (_, make) => {
    await expectProblem(use(await make()), 401, "invalid_token");
  });
});
