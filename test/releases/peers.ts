import { codeIn, listenForMail } from "../features/mail/smtp-server.ts";
import { listening } from "../features/outside-login/providers.ts";

/** The name, under [providers], of the provider that the tests log in at. */
const PROVIDER = "pinned";

/** The one person whom the provider knows. */
const SUBJECT = "subject-1";

const openIdProvider = async ({ api, providers }, issuer) => {
  const { default: Provider } = await import("oidc-provider");
  const { client_id, client_secret } = providers[PROVIDER];
  const site = await listening();
  const redirect_uris = [`${api.public_url}/v1/auth/${PROVIDER}/callback`];
  const provider = new Provider(issuer ?? site.url, {
    clients: [{ client_id, client_secret, redirect_uris }],
    claims: { profile: ["preferred_username"] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, preferred_username: sub }) }),
  });
  const protocol = provider.callback();
  site.handle = async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return protocol(request, response);
    const grant = new provider.Grant({ accountId: SUBJECT, clientId: client_id });
    grant.addOIDCScope("openid profile");
    const result = { login: { accountId: SUBJECT }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  };
  return { ...site, issuer: provider.issuer };
};

/**
 * A real OpenID provider and a real mail server on loopback, and the settings pointed at them.
 * Given an `issuer`, the provider calls itself that, whichever port it gets.
 */
export const startPeers = async (settings, issuer?) => {
  const provider = await openIdProvider(settings, issuer);
  const smtp = await listenForMail({ disabledCommands: ["STARTTLS"] });
  const { mail, providers, api } = settings;
  return {
    provider,
    settings: {
      ...settings,
      mail: { ...mail, url: `smtp://127.0.0.1:${smtp.port}` },
      providers: { ...providers, [PROVIDER]: { ...providers[PROVIDER], issuer: provider.issuer } },
    },

    async nextMail() {
      for (let tries = 0; smtp.inbox.length === 0; tries++) {
        if (tries === 1500) throw new Error("No mail came.");
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      const letter = smtp.inbox.shift();
      return { to: letter.to, code: codeIn(letter) };
    },

    /** Logs in at the provider as a browser would, and gives the service's access token. */
    async logInOutside(url) {
      const jar = new Map();
      const visit = async (address, method = "GET") => {
        const headers = { Cookie: [...jar.values()].join("; ") };
        const answer = await fetch(address, { method, headers, redirect: "manual" });
        for (const line of answer.headers.getSetCookie()) {
          jar.set(line.split("=")[0], line.split(";")[0]);
        }
        const text = await answer.text();
        if (answer.status >= 400) throw new Error(`${address}: ${answer.status} ${text}`);
        return { text, location: answer.headers.get("location") };
      };
      let { location } = await visit(`${url}/v1/auth/${PROVIDER}/start`);
      while (location.startsWith(`${provider.url}/`) || location.startsWith("/interaction/")) {
        ({ location } = await visit(new URL(location, provider.url)));
      }
      if (!location.startsWith(`${api.public_url}/v1/auth/`)) {
        throw new Error(`The login ended at ${location}`);
      }
      // The public address is never connected to: the callback goes to the service, as by a proxy.
      await visit(location.replace(api.public_url, url));
      return JSON.parse((await visit(`${url}/v1/session/refresh`, "POST")).text).accessToken;
    },

    async close() {
      provider.close();
      await smtp.close();
    },
  };
};
