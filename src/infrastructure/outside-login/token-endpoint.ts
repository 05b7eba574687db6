import * as oauth from "oauth4webapi";
import type { Fields } from "./profile.ts";
import type { AuthMethod, ProviderConfig } from "./settings.ts";

type Send = (authentication: oauth.ClientAuth) => Promise<Response>;

/** HTTP Basic. The library's version also escapes `-` and `_`, which some servers then refuse. */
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

/**
 * Servers have many error codes for failed client authentication, so any 4xx counts as that, except
 * `invalid_grant`, which means a bad authorization code.
 */
const refusesClient = (status: number, { error }: Fields): boolean =>
  status >= 400 && status < 500 && error !== "invalid_grant";

/**
 * Makes a function that sends token requests. A server may accept only one way of sending a
 * client's secret, without saying which. So after a refusal the other way is tried, and the one
 * that worked is tried first from then on.
 */
export const tokenEndpoint = (
  config: ProviderConfig,
  server: oauth.AuthorizationServer,
): ((send: Send) => Promise<Fields>) => {
  let methods = authenticationsFor(config, server);

  return async (send) => {
    const refusals = new Set<string>();
    for (const method of methods) {
      const answer = await send(method);
      const body: Fields = Object(await answer.json().catch(() => undefined));
      // GitHub reports its errors with a 200.
      const isGranted = answer.ok && !body.error && typeof body.access_token === "string";
      const isWrongMethod = refusesClient(answer.status, body);
      if (!isWrongMethod) methods = [method, ...methods.filter((other) => other !== method)];
      if (isGranted) return body;
      refusals.add([answer.status, body.error, body.error_description].filter(Boolean).join(" "));
      if (!isWrongMethod) break;
    }
    throw new Error(`It answered ${[...refusals].join(", and then ")}`);
  };
};
