import * as oauth from "oauth4webapi";
import type { Fields } from "./profile.ts";
import type { AuthMethod, ProviderConfig } from "./settings.ts";

type Send = (authentication: oauth.ClientAuth) => Promise<Response>;

/** The library also escapes `-` and `_`, which servers that don't unescape then refuse. */
const basic =
  (secret: string): oauth.ClientAuth =>
  (_server, { client_id }, _body, headers) => {
    const credentials = [client_id, secret].map(encodeURIComponent).join(":");
    headers.set("Authorization", `Basic ${btoa(credentials)}`);
  };

const AUTHENTICATIONS: Record<AuthMethod, (secret: string) => oauth.ClientAuth> = {
  client_secret_basic: basic,
  client_secret_post: oauth.ClientSecretPost,
};

const authenticationsFor = (
  { issuer, client_secret, auth_method }: ProviderConfig,
  server: oauth.AuthorizationServer,
): oauth.ClientAuth[] => {
  if (!client_secret) return [oauth.None()];
  if (auth_method) return [AUTHENTICATIONS[auth_method](client_secret)];
  // Servers disagree on how Basic credentials are escaped, so the form comes first.
  const both = [oauth.ClientSecretPost(client_secret), basic(client_secret)];
  const takesForm = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
  return takesForm || !issuer ? both : both.reverse();
};

/** Servers give a wrong way of authenticating many names, and only a bad code has one. */
const refusesClient = (status: number, { error }: Fields): boolean =>
  status >= 400 && status < 500 && error !== "invalid_grant";

/**
 * Sends token requests, and gives their answers. A server holds each client to one way of sending its secret, and
 * doesn't publish which. So a refused way is followed by the other, and the one that wasn't refused is remembered.
 */
export const tokenEndpoint = (
  config: ProviderConfig,
  server: oauth.AuthorizationServer,
): ((send: Send) => Promise<Fields>) => {
  let ways = authenticationsFor(config, server);

  return async (send) => {
    const refusals = new Set<string>();
    for (const way of ways) {
      const answer = await send(way);
      const body: Fields = Object(await answer.json().catch(() => undefined));
      // GitHub reports its errors with a 200.
      const isGranted = answer.ok && !body.error && typeof body.access_token === "string";
      const isWrongWay = refusesClient(answer.status, body);
      if (!isWrongWay) ways = [way, ...ways.filter((other) => other !== way)];
      if (isGranted) return body;
      refusals.add([answer.status, body.error, body.error_description].filter(Boolean).join(" "));
      if (!isWrongWay) break;
    }
    throw new Error(`It answered ${[...refusals].join(", and then ")}`);
  };
};
