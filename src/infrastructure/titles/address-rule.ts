import ipaddr from "ipaddr.js";

/** The only block from which IPv6 addresses of the internet are given out. */
const GLOBAL_UNICAST = ipaddr.parseCIDR("2000::/3");

/** Azure serves each machine's own configuration here, though the address is in a public range. */
const AZURE_PLATFORM = "168.63.129.16";

/**
 * Whether an IP address belongs to the internet, and not to this machine or its network. An IPv6
 * address that only wraps an IPv4 one never does.
 */
export const isPublicAddress = (text: string): boolean => {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  if (address.range() !== "unicast") return false;
  return address.kind() === "ipv6"
    ? address.match(GLOBAL_UNICAST)
    : address.toString() !== AZURE_PLATFORM;
};

/** Whether `allow_hosts` names an address's host, alone or with its port. */
export const isAllowedHost = (url: URL, allowed: readonly string[]): boolean => {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return allowed.includes(url.hostname) || allowed.includes(`${url.hostname}:${port}`);
};
