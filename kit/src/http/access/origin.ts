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
 * Follows X-Forwarded-For back from the socket's peer, for as long as each hop is trusted. Whatever
 * stands before the first stranger is that stranger's own claim.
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
  // One IPv6 customer has a whole /64 to choose from.
  return `${ipaddr.IPv6.networkAddressFromCIDR(`${client}/64`)}/64`;
};

/** Where a request comes from. */
export const originOf = (c: Context<AppEnv>): { address: string; userAgent: string } => ({
  address: clientAddress(
    c.env?.incoming?.socket.remoteAddress ?? "",
    c.req.header("x-forwarded-for") ?? "",
    c.get("runtime").config.api.trusted_proxies,
  ),
  userAgent: (c.req.header("user-agent") ?? "").slice(0, 256),
});
