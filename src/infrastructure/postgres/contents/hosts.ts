// Lists the hosts that a library has on one site, such as a.example.org and b.example.org. The
// index is sorted by time only within a host, so a search by site reads a page for each of them.
import { type SQL, sql } from "drizzle-orm";
import { type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { endOfSite } from "./filter.ts";
import { hiddenParam } from "./parameters.ts";

/** With more hosts than this, reading a page for each is too slow. */
const MAX_HOSTS = 60;

const firstHost = (condition: SQL): SQL => sql`(
  select site_key from contents
  where user_id = ${hiddenParam("owner", "uuid")} and ${condition} and site_key < ${hiddenParam("end", "text")}
  order by site_key limit 1)`;

/** Makes a function that gives the hosts' keys, or undefined if there are more than `MAX_HOSTS`. */
export const hostFinder = (
  db: Pool,
): ((owner: OwnerId, site: string) => Promise<string[] | undefined>) => {
  // Each step jumps to the next host in the index.
  const find = prepare<{ key: string }>(
    db,
    sql`with recursive hosts (key) as (
        select ${firstHost(sql`site_key >= ${hiddenParam("site", "text")}`)}
        union all select ${firstHost(sql`site_key > key`)} from hosts where key is not null)
      select key from hosts where key is not null limit ${sql.raw(String(MAX_HOSTS + 1))}`,
  );
  return async (owner, site) => {
    const hosts = await find({ owner, site, end: endOfSite(site) });
    return hosts.length > MAX_HOSTS ? undefined : hosts.map(({ key }) => key);
  };
};
