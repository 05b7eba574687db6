import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const CLIENT = { client_id: "client", client_secret: "s3cret +/%" };

/** A server on loopback, whose `handle` may be changed while it runs. */
export const listening = async () => {
  const server = createServer((request, response) => site.handle(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => void server.close().closeAllConnections(),
  };
  return site;
};

/** oidc-provider, with a page on which anyone may be whoever they say. */
export const openIdProvider = async (publicUrl, slash = "") => {
  const { default: Provider } = await import("oidc-provider");
  const site = await listening();
  const provider = new Provider(site.url + slash, {
    clients: [{ ...CLIENT, redirect_uris: [`${publicUrl}/v1/auth/company/callback`] }],
    claims: { profile: ["preferred_username"] },
    features: { devInteractions: { enabled: false } },
    pkce: { required: () => true },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, preferred_username: sub }) }),
  });
  const protocol = provider.callback();
  site.handle = async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return protocol(request, response);
    const accountId = new URL(request.url, site.url).searchParams.get("as");
    const finish = (result) => provider.interactionFinished(request, response, result);
    if (accountId === "") return finish({ error: "access_denied", error_description: "Own words" });
    if (accountId === null) {
      response.setHeader("Content-Type", "text/html");
      return response.end('<form><input name="as" aria-label="Who"><button>Go</button></form>');
    }
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope("openid profile");
    return finish({ login: { accountId }, consent: { grantId: await grant.save() } });
  };
  return Object.assign(site, { config: { ...CLIENT, label: "Company", issuer: site.url } });
};

/** Plain OAuth 2 in GitHub's shape. Its authorization address takes the user as JSON, in `as`. */
export const plainProvider = async () => {
  const site = await listening();
  const [codes, tokens] = [new Map(), new Map()];
  site.handle = async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, site.url);
    const json = (body) => response.setHeader("Content-Type", "application/json").end(body);
    const fresh = randomUUID();
    if (pathname === "/user") return json(tokens.get(request.headers.authorization));
    if (pathname === "/authorize") {
      codes.set(fresh, query);
      const back = new URLSearchParams({
        code: fresh,
        state: query.get("state"),
        iss: "https://own.example",
      });
      return response.writeHead(302, { Location: `${query.get("redirect_uri")}?${back}` }).end();
    }
    const form = new URLSearchParams(await text(request));
    const asked = codes.get(form.get("code"));
    const challenge = createHash("sha256").update(form.get("code_verifier")).digest("base64url");
    if (
      asked?.get("code_challenge") !== challenge ||
      form.get("client_secret") !== CLIENT.client_secret
    )
      return json('{"error":"bad_verification_code"}');
    tokens.set(`Bearer ${fresh}`, asked.get("as"));
    return json(JSON.stringify({ access_token: fresh, token_type: "bearer", scope: "" }));
  };
  const [authorization_url, token_url, userinfo_url] = ["authorize", "token", "user"].map(
    (path) => `${site.url}/${path}`,
  );
  return Object.assign(site, { config: { ...CLIENT, authorization_url, token_url, userinfo_url } });
};
