import { done, err, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { Share, ShareId, ShareRepository } from "../../../domain/shares/share.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";

export const memoryShares = (database: MemoryDatabase): ShareRepository => {
  const shares = new Map<ShareId, Share>();
  database.cascades.push((gone) =>
    removeWhere(shares, ({ ownerId, makerId }) => ownerId === gone || makerId === gone),
  );
  return {
    add: ({ id, value }, by) =>
      acting(database, by, () => {
        if (![value.ownerId, value.makerId].every(database.hasOwner)) {
          return err({ kind: "OwnerGone" });
        }
        shares.set(id, value);
        return done;
      }),

    find: async (digest) => ok(rowsOf(shares).find(({ value }) => value.digest === digest)),

    async list(owner, range) {
      const own = rowsOf(shares).filter(({ value }) => value.ownerId === owner);
      return ok(inRange(own, range));
    },

    async remove(owner, id) {
      if (shares.get(id)?.ownerId !== owner) return err({ kind: "ShareNotFound" });
      shares.delete(id);
      return done;
    },
  };
};
