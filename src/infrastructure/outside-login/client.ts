import * as oauth from "openid-client";
import type { Checks } from "../../domain/outside-login/flow.ts";
import type { Profile } from "../../domain/outside-login/provider.ts";
import { issuerOf, profileFrom, wishIn } from "./profile.ts";
import type { ProviderConfig } from "./settings.ts";

export type Client = {
  addressFor: (checks: Checks) => Promise<string>;
  identify: (query: URLSearchParams, checks: Checks) => Promise<Profile>;
};

const TIMEOUT_SECONDS = 5;

/** The settings allow it only on loopback. */
const usesHttp = ({ issuer, authorization_url, token_url, userinfo_url }: ProviderConfig) =>
  [issuer, authorization_url, token_url, userinfo_url].some((url) => /^http:/i.test(url ?? ""));

const serverOf = async (config: ProviderConfig, timeout: number): Promise<oauth.ServerMetadata> => {
  const issuer = issuerOf(config);
  if (!config.issuer)
    return {
      issuer,
      authorization_endpoint: config.authorization_url,
      token_endpoint: config.token_url,
    };
  // Given the document's own address, the library leaves comparing the issuers to us.
  const document = new URL(`${issuer}/.well-known/openid-configuration`);
  const options = { timeout, execute: usesHttp(config) ? [oauth.allowInsecureRequests] : [] };
  const found = await oauth.discovery(document, config.client_id, undefined, undefined, options);
  const server: oauth.ServerMetadata = found.serverMetadata();
  if (issuerOf({ issuer: server.issuer }) === issuer) return server;
  throw new Error(`The issuer is set to "${config.issuer}", but calls itself "${server.issuer}"`);
};

const authenticationFor = (
  { issuer, client_secret }: ProviderConfig,
  server: oauth.ServerMetadata,
) => {
  if (!client_secret) return oauth.None();
  // Servers disagree on how Basic credentials are escaped, so the form is preferred.
  const takesForm = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
  return (takesForm || !issuer ? oauth.ClientSecretPost : oauth.ClientSecretBasic)(client_secret);
};

/** Speaks OpenID Connect if there is an issuer, and plain OAuth 2 if not. Throws on any fault. */
export const openClient = async (config: ProviderConfig, callback: string): Promise<Client> => {
  const timeout = Math.ceil(config.timeout_seconds ?? TIMEOUT_SECONDS);
  const server = await serverOf(config, timeout);
  const client = new oauth.Configuration(
    server,
    config.client_id,
    {},
    authenticationFor(config, server),
  );
  client.timeout = timeout;
  if (usesHttp(config)) oauth.allowInsecureRequests(client);
  const scope = config.scope ?? (config.issuer && "openid profile");

  const byUserInfo = async (address: string, token: string) => {
    const headers = new Headers({ Accept: "application/json" });
    const answer = await oauth.fetchProtectedResource(
      client,
      token,
      new URL(address),
      "GET",
      null,
      headers,
    );
    const body: unknown = await answer.json().catch(() => undefined);
    if (!answer.ok) throw new Error(`The user-info address answered ${answer.status}`);
    return profileFrom(Object(body), config.id_field ?? "id", config.name_field);
  };

  const byIdToken = async (claims: oauth.IDToken, token: string) => {
    const hasName = wishIn(claims, config.name_field ?? "preferred_username");
    const more =
      !hasName &&
      server.userinfo_endpoint &&
      (await oauth.fetchUserInfo(client, token, claims.sub));
    return profileFrom({ ...more, ...claims }, "sub", config.name_field);
  };

  return {
    addressFor: async ({ state, nonce, verifier }) =>
      oauth.buildAuthorizationUrl(client, {
        redirect_uri: callback,
        state,
        code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
        code_challenge_method: "S256",
        ...(scope && { scope }),
        ...(config.issuer && { nonce }),
      }).href,

    async identify(query, { state, nonce, verifier }) {
      const answer = new URL(`${callback}?${query}`);
      // Without discovery there is nothing to compare it with. Each provider has its own callback.
      if (!config.issuer) answer.searchParams.delete("iss");
      const tokens = await oauth.authorizationCodeGrant(client, answer, {
        expectedState: state,
        pkceCodeVerifier: verifier,
        ...(config.issuer && { expectedNonce: nonce }),
      });
      if (config.userinfo_url) return byUserInfo(config.userinfo_url, tokens.access_token);
      const claims = tokens.claims();
      if (!claims) throw new Error("The provider gave no ID token");
      return byIdToken(claims, tokens.access_token);
    },
  };
};
