import { decodeJwt } from "jose";
import * as oauth from "oauth4webapi";
import type { Checks } from "../../domain/outside-login/flow.ts";
import { discover, TENANT } from "./discovery.ts";
import { type Fields, lacksName, unmetClaims } from "./profile.ts";
import type { ProviderConfig } from "./settings.ts";
import { tokenEndpoint } from "./token-endpoint.ts";

export type Client = {
  addressFor: (checks: Checks) => Promise<string>;
  /** What the provider says about whoever came back with this query. */
  claimsOf: (query: URLSearchParams, checks: Checks) => Promise<Fields>;
};

const TIMEOUT_SECONDS = 5;
const CLOCK_TOLERANCE_SECONDS = 120;

/** Adds the step's name to any error, since the same HTTP status can come from several steps. */
const step = <T>(name: string, work: () => Promise<T>): Promise<T> =>
  work().catch((cause: unknown) => {
    throw new Error(name, { cause });
  });

const scopeOf = ({ issuer, scope }: ProviderConfig): string | undefined => {
  if (!issuer) return scope;
  if (!scope) return "openid profile";
  // Without the `openid` scope, the provider sends no ID token.
  return scope.split(" ").includes("openid") ? scope : `openid ${scope}`;
};

/** Whether any of the URLs is plain HTTP, which the settings allow only on loopback. */
const usesHttp = ({ issuer, authorization_url, token_url, userinfo_url }: ProviderConfig) =>
  [issuer, authorization_url, token_url, userinfo_url].some((url) => /^http:/i.test(url ?? ""));

/**
 * A client for OpenID Connect if the settings have an issuer, and for plain OAuth 2 if not. It
 * throws on a fault that stops a login, and passes any other to `warn`.
 */
export const openClient = async (
  config: ProviderConfig,
  callback: string,
  warn: (error: unknown) => void,
): Promise<Client> => {
  const options = {
    signal: () => AbortSignal.timeout(Math.ceil(config.timeout_seconds ?? TIMEOUT_SECONDS) * 1000),
    [oauth.allowInsecureRequests]: usesHttp(config),
  };
  const server = await step("Discovery", () => discover(config, options));
  const hasTenants = server.issuer.includes(TENANT);
  const client = { client_id: config.client_id, [oauth.clockTolerance]: CLOCK_TOLERANCE_SECONDS };
  const requestTokens = tokenEndpoint(config, server);

  const codeIn = async (query: URLSearchParams, state: string) => {
    const answer = new URLSearchParams(query);
    // Plain OAuth 2 and multi-tenant providers have no single issuer to compare `iss` with. That
    // check prevents mix-ups, and so does the separate callback URL of each provider.
    if (!config.issuer || hasTenants) answer.set("iss", server.issuer);
    return oauth.validateAuthResponse(server, client, answer, state);
  };

  const userInfo = (address: string, tokens: Fields): Promise<Fields> =>
    step("User info", async () => {
      const token = String(tokens.access_token);
      const headers = new Headers({ Accept: "application/json" });
      const url = new URL(address);
      const answer = await oauth.protectedResourceRequest(
        token,
        "GET",
        url,
        headers,
        null,
        options,
      );
      const body: unknown = await answer.json().catch(() => undefined);
      if (!answer.ok) throw new Error(`It answered ${answer.status}`);
      if (body === undefined) throw new Error("Its answer is no JSON");
      return Object(body);
    });

  const idTokenIn = async (tokens: Fields, expectedNonce: string): Promise<Fields> => {
    if (typeof tokens.id_token !== "string") throw new Error("The provider gave none");
    const tenant = hasTenants ? decodeJwt(tokens.id_token).tid : "";
    if (typeof tenant !== "string") throw new Error('It has no "tid" to name its tenant');
    const checked = await oauth.processAuthorizationCodeResponse(
      { ...server, issuer: server.issuer.replace(TENANT, () => tenant) },
      client,
      Response.json(tokens),
      { expectedNonce, maxAge: config.max_age_seconds },
    );
    return { ...oauth.getValidatedIdTokenClaims(checked) };
  };

  /** Adds the user info, but only if the ID token lacks a name or a required claim. */
  const withUserInfo = async (claims: Fields, tokens: Fields): Promise<Fields> => {
    const isNeeded = unmetClaims(claims, config).length > 0;
    if (!server.userinfo_endpoint || !(isNeeded || lacksName(claims, config))) return claims;
    try {
      const more = await userInfo(server.userinfo_endpoint, tokens);
      if (more.sub !== claims.sub) throw new Error("The user info is about somebody else");
      return { ...more, ...claims };
    } catch (error) {
      if (isNeeded) throw error;
      warn(error);
      return claims;
    }
  };

  return {
    async addressFor({ state, nonce, verifier }) {
      const url = new URL(server.authorization_endpoint ?? "");
      oauth.checkProtocol(url, !usesHttp(config));
      const parameters = {
        client_id: config.client_id,
        response_type: "code",
        redirect_uri: callback,
        state,
        code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
        code_challenge_method: "S256",
        scope: scopeOf(config),
        nonce: config.issuer && nonce,
        max_age: config.max_age_seconds?.toString(),
      };
      for (const [name, value] of Object.entries(parameters))
        if (value) url.searchParams.set(name, value);
      return url.href;
    },

    async claimsOf(query, { state, nonce, verifier }) {
      const code = await step("The redirect back", () => codeIn(query, state));
      const send = (auth: oauth.ClientAuth) =>
        oauth.authorizationCodeGrantRequest(
          server,
          client,
          auth,
          code,
          callback,
          verifier,
          options,
        );
      const tokens = await step("The token endpoint", () => requestTokens(send));
      if (config.userinfo_url) return userInfo(config.userinfo_url, tokens);
      const idToken = await step("The ID token", () => idTokenIn(tokens, nonce));
      const claims = await withUserInfo(idToken, tokens);
      // A subject is unique only within its tenant.
      return hasTenants ? { ...claims, sub: `${claims.tid}/${claims.sub}` } : claims;
    },
  };
};
