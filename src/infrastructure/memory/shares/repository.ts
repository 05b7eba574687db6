import { done, err, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import {
  changedShare,
  dependsOnAny,
  type ShareRepository,
  type StoredShare,
  stateOf,
} from "../../../domain/shares/share.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";

export const sharesOf = ({ shares }: MemoryDatabase, owner: OwnerId): StoredShare[] =>
  rowsOf(shares).filter(({ value }) => value.ownerId === owner);

export const countActiveShares = ({ shares }: MemoryDatabase, maker: UserId): number =>
  [...shares.values()].filter((share) => share.makerId === maker && stateOf(share) === "active")
    .length;

/** Suspends a maker's shares, in one library or in all. */
export const suspendShares = ({ shares }: MemoryDatabase, maker: UserId, owner?: OwnerId): void => {
  for (const [id, share] of shares) {
    if (share.makerId !== maker || (owner && share.ownerId !== owner)) continue;
    shares.set(id, { ...share, suspended: true });
  }
};

// Unlike the PostgreSQL repository, this one doesn't check the actor's role in a group again.
// Memory serves a single instance, whose cache of roles is never out of date.
export const memoryShares = (database: MemoryDatabase): ShareRepository => {
  const { shares, users, hasOwner } = database;
  database.cascades.push((gone) => {
    removeWhere(shares, ({ ownerId }) => ownerId === gone);
    for (const [id, share] of shares) {
      if (share.makerId === gone) shares.set(id, { ...share, makerId: null });
    }
  });

  const listed = ({ id, value }: StoredShare) => {
    const makerName = (value.makerId && users.get(value.makerId)?.name) ?? null;
    return { id, value: { ...value, makerName } };
  };

  return {
    add: ({ id, value }, by) =>
      acting(database, by, () => {
        if (!hasOwner(value.ownerId) || (value.makerId && !hasOwner(value.makerId))) {
          return err({ kind: "OwnerGone" });
        }
        shares.set(id, value);
        return done;
      }),

    find: async (digest) => ok(rowsOf(shares).find(({ value }) => value.digest === digest)),

    async list(owner, range, tags) {
      const own = sharesOf(database, owner).filter(
        ({ value }) => !tags || dependsOnAny(value, tags),
      );
      return ok(inRange(own, range).map(listed));
    },

    update: (owner, id, changes, by) =>
      acting(database, by, () => {
        const current = shares.get(id);
        if (current?.ownerId !== owner) return err({ kind: "ShareNotFound" });
        const changed = changedShare(current, changes, by.caller.userId);
        if (!changed.ok) return changed;
        shares.set(id, changed.value);
        return ok({ id, value: changed.value });
      }),

    async advanceFeed(owner, id, to) {
      const share = shares.get(id);
      if (share?.ownerId === owner && to > (share.feedUpdatedAt ?? ""))
        shares.set(id, { ...share, feedUpdatedAt: to });
      return done;
    },

    async remove(owner, id) {
      if (shares.get(id)?.ownerId !== owner) return err({ kind: "ShareNotFound" });
      shares.delete(id);
      return done;
    },
  };
};
