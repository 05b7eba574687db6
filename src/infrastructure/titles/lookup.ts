import dns from "node:dns/promises";
import { isIP, type LookupFunction } from "node:net";
import { UnreadablePage } from "./unreadable.ts";

// The system's own lookup runs on a few threads, which a name that never resolves would take from
// the database's connections. So DNS is asked directly.
const addressesOf = async (host: string): Promise<string[]> => {
  const answers = await Promise.allSettled([dns.resolve4(host), dns.resolve6(host)]);
  return answers.flatMap((answer) => (answer.status === "fulfilled" ? answer.value : []));
};

/**
 * A socket's `lookup` that gives it only acceptable addresses. The socket connects to the very ones
 * that were judged, so a name can't answer one way for the check and another for the connection.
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
