// Writes to a library lock its owner's row before any other, as deleting the owner does. The
// strength of that lock says whom they wait for.
import { type Placeholder, type SQL, sql } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";

const STRENGTHS = {
  /** An insert's foreign key takes this one by itself. */
  writingContents: sql`key share`,
  writingTrashOrShares: sql`share`,
  /** Waits for writes to the trash and the shares, and for other changes of tags. */
  changingTag: sql`no key update`,
  /** These wait for the same, and for each other. A move locks both its libraries. */
  moving: sql`no key update`,
  pinningSearch: sql`no key update`,
  /** Waits for all of the above. */
  changingSharedTag: sql`update`,
};

type Purpose = keyof typeof STRENGTHS;

/** A query for the owner's id that takes the lock. */
export const lockedOwner = (owner: OwnerId | Placeholder, purpose: Purpose): SQL =>
  sql`select id from owners where id = ${owner} for ${STRENGTHS[purpose]}`;

export const lockOwner = async (tx: Queries, owner: OwnerId, purpose: Purpose): Promise<void> => {
  await tx.execute(lockedOwner(owner, purpose));
};
