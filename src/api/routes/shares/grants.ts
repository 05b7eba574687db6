import { type Bound, bindLimited } from "#kit/http";
import {
  type ListedShare,
  newShare,
  type ShareChanges,
  type ShareId,
  type ShareRepository,
  type ShareRequest,
  type StoredShare,
} from "../../../domain/shares/share.ts";
import type { Grants } from "../../permit.ts";

type Granted = {
  account: {
    shares: Bound<ShareRepository, "list" | "remove">;
    makeShare: (request: ShareRequest) => Promise<{ secret: string; share: ListedShare }>;
    changeShare: (id: ShareId, changes: ShareChanges) => Promise<ListedShare>;
  };
};

export const shareGrants: Grants<Granted> = {
  account: ({ shares: { add, list, update, remove }, users }, { owner, limit, caller, access }) => {
    /** Runs a write that makes the caller a share's maker. */
    const asMaker = (write: () => Promise<StoredShare>) =>
      limit(async (): Promise<ListedShare> => {
        const maker = await users.get(caller.userId);
        const { id, value } = await write();
        return { id, value: { ...value, makerName: maker.value.name } };
      });
    return {
      shares: bindLimited({ owner, limit }, { list, remove }),
      async makeShare(request) {
        const { secret, share } = newShare({ ...request, ownerId: owner, makerId: caller.userId });
        return {
          secret,
          share: await asMaker(() => add(share, { caller, access }).then(() => share)),
        };
      },
      changeShare: (id, changes) => asMaker(() => update(owner, id, changes, { caller, access })),
    };
  },
};
