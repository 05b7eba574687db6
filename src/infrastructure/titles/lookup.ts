import dns from "node:dns/promises";
import { isIP, type LookupFunction } from "node:net";
import { UnreadablePage } from "./unreadable.ts";

// `dns.lookup` runs on Node's small thread pool. Names that never resolve would fill the pool and
// delay new database connections, so the DNS server is asked directly.
const addressesOf = async (host: string): Promise<string[]> => {
  const answers = await Promise.allSettled([dns.resolve4(host), dns.resolve6(host)]);
  return answers.flatMap((answer) => (answer.status === "fulfilled" ? answer.value : []));
};

/**
 * A `lookup` for a socket that returns only acceptable addresses. The socket connects to exactly
 * the addresses that were checked, which prevents DNS rebinding.
 */
export const lookupOnly =
  (isAcceptable: (address: string) => boolean): LookupFunction =>
  (host, { all }, callback) => {
    void addressesOf(host).then((found) => {
      const kept = found
        .filter(isAcceptable)
        .map((address) => ({ address, family: isIP(address) }));
      const [first] = kept;
      if (first) callback(null, all ? kept : first.address, first.family);
      else callback(new UnreadablePage(found.length > 0 ? "not_public" : "unknown_host"), []);
    });
  };
