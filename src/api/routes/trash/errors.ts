import type { OwnErrorTable } from "#kit/http";
import type { TrashRepository } from "../../../domain/trash/trash.ts";
import { KEPT_DAYS } from "../../../domain/trash/trash.ts";

export const trashErrors: OwnErrorTable<{ trash: Pick<TrashRepository, "drop"> }> = {
  NotInTrash: {
    status: 404,
    code: "not_in_trash",
    title: "It is not in the trash",
    detail: `It may have been restored or dropped, or deleted over ${KEPT_DAYS} days ago.`,
  },
};
