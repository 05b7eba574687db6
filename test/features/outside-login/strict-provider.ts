import { text } from "node:stream/consumers";
import { generateKeyPair, SignJWT } from "jose";
import { onTestFinished } from "vitest";
import { listening } from "./providers.ts";

const CLIENT = { client_id: "my-client_1", client_secret: "s3cret-_ +/%" };
const { privateKey } = await generateKeyPair("RS256");

const secretsIn = (request, form) => {
  const basic = atob(request.headers.authorization?.slice("Basic ".length) ?? "");
  return {
    // Like some real servers, it refuses credentials with unnecessary escapes.
    client_secret_basic: basic === `my-client_1:${encodeURIComponent(CLIENT.client_secret)}`,
    client_secret_post: form.get("client_secret") === CLIENT.client_secret,
  };
};

/**
 * An OpenID server with quirks that oidc-provider lacks. It advertises both ways of sending a
 * secret, but accepts only `method`. The query parameter `as` gives the ID token's claims, as JSON.
 * An entry of `answers` replaces the response for its path.
 */
export const strictProvider = async ({ method = "client_secret_post", tenants = false } = {}) => {
  const site = await listening();
  onTestFinished(site.close);
  const issuer = tenants ? `${site.url}/{tenantid}/v2.0` : site.url;
  const endpoints = {
    authorization_url: `${site.url}/authorize`,
    token_url: `${site.url}/token`,
    userinfo_url: `${site.url}/userinfo`,
  };
  const provider = {
    config: { ...CLIENT, issuer: issuer.replace("{tenantid}", "common") },
    plainConfig: { ...CLIENT, ...endpoints, id_field: "sub", scope: "openid" },
    url: site.url,
    answers: {},
    userInfo: {},
    requests: [],
  };
  let asked = new URLSearchParams();

  const answerTo = async (request, path) => {
    if (path.endsWith("/openid-configuration")) {
      const methods = ["client_secret_basic", "client_secret_post"];
      return [
        200,
        {
          issuer,
          authorization_endpoint: endpoints.authorization_url,
          token_endpoint: endpoints.token_url,
          userinfo_endpoint: endpoints.userinfo_url,
          token_endpoint_auth_methods_supported: methods,
        },
      ];
    }
    const claims = JSON.parse(asked.get("as"));
    if (path === "/userinfo") return [200, { sub: claims.sub, ...provider.userInfo }];
    if (!secretsIn(request, new URLSearchParams(await text(request)))[method])
      return [401, { error: "invalid_client", error_description: `Use ${method}` }];
    const iss = issuer.replace("{tenantid}", claims.tid);
    const id_token = await new SignJWT({
      iss,
      aud: CLIENT.client_id,
      nonce: asked.get("nonce"),
      ...claims,
    })
      .setProtectedHeader({ alg: "RS256" })
      .setIssuedAt()
      .setExpirationTime("5m")
      .sign(privateKey);
    return [200, { access_token: "access-token", token_type: "Bearer", id_token }];
  };

  site.handle = async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, site.url);
    provider.requests.push(pathname);
    if (pathname === "/authorize") {
      asked = searchParams;
      const back = new URLSearchParams({
        code: "code",
        state: asked.get("state"),
        ...provider.answers[pathname],
      });
      return response.writeHead(302, { Location: `${asked.get("redirect_uri")}?${back}` }).end();
    }
    const [status, body] = provider.answers[pathname] ?? (await answerTo(request, pathname));
    response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
  };
  return provider;
};
