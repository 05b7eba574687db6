import { UndoableMap } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import type { Trashed } from "../../../domain/trash/trash.ts";
import type { MemoryDatabase } from "../database.ts";

/** Each owner's trash. The database keeps it, so the content repository sees it too. */
export const trashIn = ({
  perOwner,
}: MemoryDatabase): ((owner: OwnerId) => Map<ContentId, Trashed["value"]>) =>
  perOwner("trash", () => new UndoableMap());
