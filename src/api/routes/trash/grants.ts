import type { TrashDependencies, TrashRepository } from "../../../domain/trash/trash.ts";
import { type Bound, bindInTurn, type Grants } from "../../access/grants.ts";
import { BULK } from "../contents/grants.ts";

type Granted = {
  read: { trash: Bound<TrashRepository, "list"> };
  write: { trash: Bound<TrashRepository, "restore" | "drop" | "empty"> };
};

export const trashGrants: Grants<TrashDependencies, Granted> = {
  read: ({ trash: { list } }, permit) => ({ trash: bindInTurn(permit, { list }) }),
  write: ({ trash: { restore, drop, empty } }, { owner, inTurn }) => ({
    trash: {
      ...bindInTurn({ owner, inTurn }, { drop }),
      restore: (ids) => inTurn(BULK, () => restore(owner, ids)),
      empty: () => inTurn(BULK, () => empty(owner)),
    },
  }),
};
