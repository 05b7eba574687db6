import { parseAddress } from "./addresses.ts";

const TRACKING = /^(utm_.*|fbclid|gclid)$/is;
/** The longest name that DNS allows. */
const MAX_HOST_LENGTH = 253;

/**
 * Decodes each percent-escape to one character, so that it can't fail on bytes that aren't UTF-8.
 */
const unescaped = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );

const hostOf = (url: URL): string => url.hostname.toLowerCase().replace(/^www\./, "");

/**
 * Equal for links that differ only in http or https, the host's case, `www.`, a default port, a last
 * slash, percent-encoding or tracking parameters. Each part is decoded by itself, so that an escaped
 * `/` or `&` isn't taken for a plain one.
 */
export const linkKeyOf = (link: string): string => {
  const url = parseAddress(link);
  if (!url) return link;
  const isWeb = /^https?:$/.test(url.protocol);
  const parameters = url.search
    .slice(1)
    .replaceAll("+", " ")
    .split("&")
    .map((pair) => pair.split(/=(.*)/s, 2).map(unescaped))
    .filter(([name = "", value]) => (name || value) && !TRACKING.test(name));
  return JSON.stringify([
    isWeb ? "web" : url.protocol,
    [url.username, url.password].map(unescaped),
    hostOf(url),
    isWeb && ["80", "443"].includes(url.port) ? "" : url.port,
    url.pathname.replace(/\/$/, "").split("/").map(unescaped),
    parameters,
    unescaped(url.hash),
  ]);
};

export const isSameLink = (one: string, other: string): boolean =>
  linkKeyOf(one) === linkKeyOf(other);

/**
 * A link's host with its labels reversed, as in `org.example.blog.`. A site's key is thus a prefix
 * of the keys of its subdomains. A link without a host, such as `mailto:`, has none.
 */
export const siteKeyOf = (link: string): string | undefined => {
  const url = parseAddress(link);
  const host = url && hostOf(url).replace(/\.$/, "");
  if (!host || host.length > MAX_HOST_LENGTH) return undefined;
  return `${host.split(".").reverse().join(".")}.`;
};
