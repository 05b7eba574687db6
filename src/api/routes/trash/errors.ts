import { KEPT_DAYS, type TrashRepository } from "../../../domain/trash/trash.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";

export const trashErrors: OwnErrorTable<{ trash: Pick<TrashRepository, "drop"> }> = {
  NotInTrash: {
    status: 404,
    code: "not_in_trash",
    level: "info",
    title: "It is not in the trash",
    detail: `It may have been restored or dropped, or deleted over ${KEPT_DAYS} days ago.`,
  },
};
