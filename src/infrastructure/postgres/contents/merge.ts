// Merges several contents into one: lock them, ask the domain, trash the others, and update the
// oldest.
import { sql } from "drizzle-orm";
import { type AsyncResult, err, ok } from "#kit/domain";
import type { Pool } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId, StoredContent } from "../../../domain/contents/content.ts";
import { type MergeError, merged } from "../../../domain/contents/merge.ts";
import { publishedByMerge } from "../../../domain/shares/merging.ts";
import type { WouldPublish } from "../../../domain/shares/tag-changes.ts";
import { sharesOf } from "../shares/repository.ts";
import { moveToTrash } from "../trash/moves.ts";
import type { Cap } from "./cap.ts";
import { lockOwner } from "./owner-lock.ts";
import { among, contentOf, ROW, type Row } from "./rows.ts";
import { contents, toRow } from "./tables.ts";

export const merge = (
  db: Pool,
  cap: Cap,
  owner: OwnerId,
  ids: readonly ContentId[],
  { publish = true }: { publish?: boolean } = {},
): AsyncResult<StoredContent, MergeError | WouldPublish> =>
  db.transaction(async (tx) => {
    await lockOwner(tx, owner, "writingTrashOrShares");
    const rows = await tx.execute<Row>(
      sql`select ${ROW} from contents where ${among(owner, ids)} order by id for update`,
    );
    const found = rows.map(contentOf);
    const outcome = merged(ids, found);
    if (!outcome.ok) return outcome;
    const { kept, others } = outcome.value;
    const refusal = !publish && publishedByMerge(await sharesOf(tx, owner), found, kept);
    if (refusal) return err(refusal);
    const otherIds = others.map(({ id }) => id);
    await moveToTrash(tx, owner, otherIds);
    // The cap is turned on only now, because a content counts twice while it moves to the trash.
    await cap.impose(tx);
    await tx
      .update(contents)
      .set(toRow(owner, kept))
      .where(among(owner, [kept.id]));
    return ok(kept);
  });
