import { type Bound, bindLimited } from "#kit/http";
import type { TrashRepository } from "../../../domain/trash/trash.ts";
import type { Grants } from "../../permit.ts";
import { BULK } from "../contents/grants.ts";

type Granted = {
  read: { trash: Bound<TrashRepository, "list"> };
  write: { trash: Bound<TrashRepository, "restore" | "restoreAll" | "drop" | "empty"> };
};

export const trashGrants: Grants<Granted> = {
  read: ({ trash: { list }, queues }, { caller, owner, limit }) => {
    const queued = queues(caller.userId, limit);
    return { trash: { list: (listing) => queued({ name: "trash" }, () => list(owner, listing)) } };
  },

  write: ({ trash: { restore, restoreAll, drop, empty }, queues }, permit) => {
    const queued = queues(permit.caller.userId, permit.limit);
    return {
      trash: {
        ...bindLimited(permit, { drop }),
        restore: (ids) => queued(BULK, () => restore(permit.owner, ids)),
        restoreAll: (deletedAt) => queued(BULK, () => restoreAll(permit.owner, deletedAt)),
        empty: () => queued(BULK, () => empty(permit.owner)),
      },
    };
  },
};
