import { createRemoteJWKSet, jwtVerify } from "jose";
import * as oauth from "oauth4webapi";
import { describe, expect, test } from "vitest";
import { project } from "../../../src/project.ts";
import { personalToken, postForm, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, clientOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";

const client = { client_id: "any" };
const overHttp = { [oauth.allowInsecureRequests]: true };
const invalidGrant = { error: "invalid_grant", status: 400 };

describe.each(BACKENDS)("OAuth on %s, through an independent client", (backend) => {
  const service = useService(backend);
  const server = () => ({
    issuer: service.url,
    token_endpoint: `${service.url}/oauth/token`,
    revocation_endpoint: `${service.url}/oauth/revoke`,
  });

  const grant = async (type, parameters) =>
    oauth.processGenericTokenEndpointResponse(
      server(),
      client,
      await oauth.genericTokenEndpointRequest(
        server(),
        client,
        oauth.None(),
        type,
        parameters,
        overHttp,
      ),
    );
  const logIn = async (password = PASSWORD) =>
    grant("password", { username: (await service.signUp()).username, password });
  const refresh = async ({ refresh_token }) =>
    oauth.processRefreshTokenResponse(
      server(),
      client,
      await oauth.refreshTokenGrantRequest(server(), client, oauth.None(), refresh_token, overHttp),
    );
  const revoke = async (token) =>
    oauth.processRevocationResponse(
      await oauth.revocationRequest(server(), client, oauth.None(), token, overHttp),
    );
  const holder = ({ access_token }) => clientOf(service.url, access_token);

  test("the access token lasts 15 minutes, and the refresh token 30 days from its issue", async () => {
    const first = await logIn();
    expect([first.expires_in, await works(holder(first))]).toEqual([900, true]);
    skipAhead(901);
    await expectProblem(holder(first).send("GET", "/v1/me"), 401, "expired_token");
    skipAhead(29 * 86_400);
    const second = await refresh(first);
    expect(await works(holder(second))).toBe(true);
    skipAhead(29 * 86_400);
    const third = await refresh(second);
    skipAhead(31 * 86_400);
    await expect(refresh(third)).rejects.toMatchObject(invalidGrant);
  });

  test("tabs that refresh at the same moment all get the same next token", async () => {
    const first = await logIn();
    const tabs = await Promise.all([refresh(first), refresh(first), refresh(first)]);
    expect(new Set([first, ...tabs].map(({ refresh_token }) => refresh_token)).size).toBe(2);
    expect(await works(holder(await refresh(tabs[2])))).toBe(true);
  });

  test.each([
    ["after the grace period", async (latest) => skipAhead(11) ?? latest],
    ["after a further refresh", refresh],
  ])("reuse of a refresh token %s ends the login", async (_, moveOn) => {
    const stolen = await logIn();
    const latest = await moveOn(await refresh(stolen));
    await expect(refresh(stolen)).rejects.toMatchObject(invalidGrant);
    await expect(refresh(latest)).rejects.toMatchObject(invalidGrant);
    expect(await works(holder(latest))).toBe(false);
  });

  test.each(["access_token", "refresh_token"])("revoking the %s ends the login", async (kind) => {
    const tokens = await logIn();
    expect(await works(holder(tokens))).toBe(true);
    await revoke(tokens[kind]);
    await revoke(tokens[kind]);
    expect(await works(holder(tokens))).toBe(false);
    await expect(refresh(tokens)).rejects.toMatchObject(invalidGrant);
  });

  test("a leaked personal token can be revoked by whoever finds it", async () => {
    const script = await personalToken(service, await service.signUp(), "read");
    await revoke(script.token);
    expect(await works(script)).toBe(false);
  });

  test("a wrong password is an invalid grant", async () => {
    await expect(logIn("wrong")).rejects.toMatchObject(invalidGrant);
  });

  test.each([
    ["grant_type=client_credentials", "unsupported_grant_type"],
    ["grant_type=password&username=a", "invalid_request"],
    ["grant_type=password&username=a&username=b&password=c", "invalid_request"],
    ["grant_type=password&username=%00&password=c", "invalid_request"],
    ["", "invalid_request"],
  ])("the form %j is an %s", async (fields, error) => {
    const response = await postForm(service, "/oauth/token", fields);
    expect(response.headers.get("cache-control")).toBe("no-store");
    expect(await bodyOf(response, 400)).toEqual({ error, error_description: expect.any(String) });
  });

  test("another service can verify a token by the JWKS, which holds nothing private", async () => {
    const { id, token } = await service.signUp();
    const url = new URL("/.well-known/jwks.json", service.url);
    const { payload } = await jwtVerify(token, createRemoteJWKSet(url), { issuer: project.name });
    expect(payload.sub).toBe(id);
    expect((await bodyOf(fetch(url))).keys[0]).not.toHaveProperty("d");
  });
});
