// Decides which writes to a library may run at the same time. Each write that does more than delete
// locks its owner's row before any other row, as deleting the owner does. The lock's mode says
// which other writes it waits for.
import { type Placeholder, type SQL, sql } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";

const LOCK_MODES = {
  /**
   * Waits only for `changingSharedTag`. An insert takes this lock anyway, through its foreign key.
   */
  writingContents: sql`key share`,
  /** These writes don't wait for each other, but do for all of the modes below. */
  writingTrashOrShares: sql`share`,
  /** These three wait for each other, and for writes to the trash and the shares. */
  changingTag: sql`no key update`,
  moving: sql`no key update`,
  pinningSearch: sql`no key update`,
  /** Waits for all of the above. It is for a change of a tag that a share depends on. */
  changingSharedTag: sql`update`,
};

type Purpose = keyof typeof LOCK_MODES;

/** A query for the owner's id that takes the lock. */
export const lockedOwner = (owner: OwnerId | Placeholder, purpose: Purpose): SQL =>
  sql`select id from owners where id = ${owner} for ${LOCK_MODES[purpose]}`;

export const lockOwner = async (tx: Queries, owner: OwnerId, purpose: Purpose): Promise<void> => {
  await tx.execute(lockedOwner(owner, purpose));
};
