import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import { isAllowedHost, isPublicAddress } from "./address-rule.ts";
import { lookupOnly } from "./lookup.ts";
import { UnreadablePage } from "./unreadable.ts";

export const MAX_REDIRECTS = 5;

type Options = { allowedHosts: readonly string[]; signal: AbortSignal };

const HEADERS = {
  "User-Agent": "Mozilla/5.0 (compatible; Tagger link preview)",
  Accept: "text/html",
  "Accept-Encoding": "gzip, br",
};

const REDIRECTS = [301, 302, 303, 307, 308];

const publicLookup = lookupOnly(isPublicAddress);

const get = (url: URL, { allowedHosts, signal }: Options): Promise<IncomingMessage> => {
  if (!/^https?:$/.test(url.protocol)) throw new UnreadablePage("not_http");
  const isAllowed = isAllowedHost(url, allowedHosts);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  // A socket doesn't call `lookup` for an IP address, so that is checked here.
  if (!isAllowed && isIP(host) && !isPublicAddress(host)) throw new UnreadablePage("not_public");

  // Built part by part, so that a user and password in the address are not sent.
  const request = {
    host,
    port: url.port,
    path: url.pathname + url.search,
    headers: HEADERS,
    lookup: isAllowed ? undefined : publicLookup,
    // No pooling: a reused connection would skip the lookup, and with it the check of the address.
    agent: false,
    signal,
  };
  const client = url.protocol === "https:" ? https : http;
  return new Promise((resolve, reject) => {
    client
      .get(request, resolve)
      .on("error", reject)
      // After a 101 (Switching Protocols), `close` is the only event that the request emits.
      .on("close", () => reject(new UnreadablePage("no_answer")));
  });
};

/** Node decodes headers as Latin-1, but browsers read `Location` as UTF-8. */
const targetOf = (location: string, base: URL): URL =>
  new URL(Buffer.from(location, "latin1").toString(), base);

/** Requests a page and follows its redirects. The address of each redirect is checked again. */
export const requestPage = async (start: URL, options: Options): Promise<IncomingMessage> => {
  for (let [url, redirects] = [start, 0]; redirects <= MAX_REDIRECTS; redirects += 1) {
    const answer = await get(url, options);
    const { statusCode = 0, headers } = answer;
    if (!REDIRECTS.includes(statusCode) || !headers.location) return answer;
    answer.destroy();
    url = targetOf(headers.location, url);
  }
  throw new UnreadablePage("too_many_redirects");
};
