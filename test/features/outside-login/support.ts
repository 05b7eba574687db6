import { bodyOf, clientOf } from "../../support/service.ts";

/** Never connected to: `comeBack` goes to an instance, as a proxy would. */
export const PUBLIC_URL = "https://service.example";

export const withProviders = (providers, more = {}) => ({
  api: { public_url: PUBLIC_URL },
  providers,
  ...more,
});

/** A minimal browser, which keeps cookies and follows no redirect by itself. */
export const newBrowser = () => {
  const jar = new Map();
  const visit = async (url, { headers, ...init } = {}) => {
    const Cookie = [...jar].map((pair) => pair.join("=")).join("; ");
    const response = await fetch(url, {
      ...init,
      redirect: "manual",
      headers: { ...headers, Cookie },
    });
    for (const line of response.headers.getSetCookie())
      jar.set(.../^(.*?)=([^;]*)/.exec(line).slice(1));
    return response;
  };
  const next = async (url) => (await visit(url)).headers.get("location");
  const browser = {
    visit,
    start: (service, provider) => next(`${service.url}/v1/auth/${provider}/start`),
    /** Gives the callback's address. */
    async atProvider(address, who) {
      const as = encodeURIComponent(typeof who === "string" ? who : JSON.stringify(who));
      let url = address;
      while (!url.startsWith(PUBLIC_URL)) {
        const query = /interaction|authorize/.test(url)
          ? `${url.includes("?") ? "&" : "?"}as=${as}`
          : "";
        url = new URL(await next(url + query), url).href;
      }
      return url;
    },
    comeBack: (service, callback) => next(callback.replace(PUBLIC_URL, service.url)),
    async session(service) {
      const { accessToken } = await bodyOf(
        visit(`${service.url}/v1/session/refresh`, { method: "POST" }),
      );
      const client = clientOf(service.url, accessToken);
      return { ...client, ...(await bodyOf(client.send("GET", "/v1/me"))) };
    },
  };
  return browser;
};

/** Runs a flow up to the provider's redirect back. With a `user`, the flow links an identity. */
export const approach = async (service, provider, who, user?, password?, otp?) => {
  const browser = newBrowser();
  const link = () =>
    browser.visit(`${service.url}/v1/me/identities`, {
      method: "POST",
      headers: { Authorization: `Bearer ${user.token}`, "Content-Type": "application/json" },
      body: JSON.stringify({ provider, password, otp }),
    });
  const url = user ? (await bodyOf(link())).url : await browser.start(service, provider);
  const callback = await browser.atProvider(url, who);
  return { ...browser, callback, finish: (at = service) => browser.comeBack(at, callback) };
};

/** Runs a whole flow, and returns the URL at which the browser ends up. */
export const goThrough = async (...args) => (await approach(...args)).finish();

/** Logs in through a provider, and returns a client for that user. */
export const enter = async (service, provider, who) => {
  const browser = await approach(service, provider, who);
  await browser.finish();
  return browser.session(service);
};
