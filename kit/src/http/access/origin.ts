import type { Context } from "hono";
import ipaddr from "ipaddr.js";
import type { AppEnv } from "../env.ts";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const parse = (text: string): Address | undefined => {
  // Some proxies add the port.
  const bare = text.trim().replace(/^\[(.+)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3");
  return ipaddr.isValid(bare) ? ipaddr.process(bare) : undefined;
};

const isIn = (address: Address, range: string): boolean => {
  if (!range.includes("/")) return address.toString() === parse(range)?.toString();
  const network = ipaddr.parseCIDR(range);
  return address.kind() === network[0].kind() && address.match(network);
};

/**
 * Finds the client's address by following X-Forwarded-For back from the socket's peer. It stops at
 * the first address that is not a trusted proxy, because earlier entries could be forged.
 */
export const clientAddress = (peer: string, forwardedFor: string, trusted: string[]): string => {
  let client = parse(peer);
  for (const hop of forwardedFor.split(",").map(parse).reverse()) {
    const reporter = client;
    if (!hop || !reporter || !trusted.some((range) => isIn(reporter, range))) break;
    client = hop;
  }
  if (client?.kind() !== "ipv6" || client.range() === "loopback")
    return String(client ?? "unknown");
  // One IPv6 customer can use any address of a /64, so the network counts as the address.
  return `${ipaddr.IPv6.networkAddressFromCIDR(`${client}/64`)}/64`;
};

/** The client's IP address, as trusted proxies report it, and its User-Agent. */
export const originOf = (c: Context<AppEnv>): { address: string; userAgent: string } => ({
  address: clientAddress(
    c.env?.incoming?.socket.remoteAddress ?? "",
    c.req.header("x-forwarded-for") ?? "",
    c.get("runtime").config.api.trusted_proxies,
  ),
  userAgent: (c.req.header("user-agent") ?? "").slice(0, 256),
});
