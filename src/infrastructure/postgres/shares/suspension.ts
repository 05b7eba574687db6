import { sql } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { UserId } from "../../../domain/accounts/user.ts";

/**
 * Suspends a maker's shares, in one library or in all. It locks them in id order, as a tag's rename
 * does, so that the two can't deadlock.
 */
export const suspendShares = async (tx: Queries, maker: UserId, owner?: OwnerId): Promise<void> => {
  const inLibrary = owner && sql`and user_id = ${owner}`;
  await tx.execute(sql`
    update shares set suspended = true where (user_id, id) in (
      select user_id, id from shares where maker_id = ${maker} ${inLibrary} order by id for update)`);
};
