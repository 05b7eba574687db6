import { type SQL, sql } from "drizzle-orm";
import { type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { endOfSite } from "./filter.ts";
import { hidden } from "./page-sql.ts";

/** A page reads some contents of each host. */
const FEW_HOSTS = 60;

const firstHost = (condition: SQL): SQL => sql`(
  select site_key from contents
  where user_id = ${hidden("owner", "uuid")} and ${condition} and site_key < ${hidden("end", "text")}
  order by site_key limit 1)`;

/** Gives the keys of a library's hosts on a site or below it, unless there are many. */
export const hostFinder = (
  db: Pool,
): ((owner: OwnerId, site: string) => Promise<string[] | undefined>) => {
  // Each step jumps to the next host in the index.
  const find = prepare<{ key: string }>(
    db,
    sql`with recursive hosts (key) as (
        select ${firstHost(sql`site_key >= ${hidden("site", "text")}`)}
        union all select ${firstHost(sql`site_key > key`)} from hosts where key is not null)
      select key from hosts where key is not null limit ${sql.raw(String(FEW_HOSTS + 1))}`,
  );
  return async (owner, site) => {
    const hosts = await find({ owner, site, end: endOfSite(site) });
    return hosts.length > FEW_HOSTS ? undefined : hosts.map(({ key }) => key);
  };
};
