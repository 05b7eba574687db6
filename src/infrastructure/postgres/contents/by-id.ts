// Reads, saves and removes one content at a time.
//
// Changes use optimistic locking: read the row, ask the domain, and write only if the row is
// unchanged, or else start again. That takes two statements, where a transaction with a lock takes
// four.
import { sql } from "drizzle-orm";
import { done, err, ok } from "#kit/domain";
import { attempt, attemptResult, type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import { checkRemoval, unconditional } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Cap } from "./cap.ts";
import { lockedOwner } from "./owner-lock.ts";
import { COLUMNS, contentOf, insertion, ROW, type Row, VALUES } from "./rows.ts";
import { toRow } from "./tables.ts";

const { placeholder } = sql;

/**
 * Changes with every write to a row. It is the writing transaction's id and the row's physical
 * place.
 */
const rowVersion = sql`xmin::text || ctid::text`;

const theContent = sql`user_id = ${placeholder("userId")} and id = ${placeholder("id")}`;
const ifUnchanged = sql`${theContent} and ${rowVersion} = ${placeholder("seen")}`;

export const contentsById = (
  db: Pool,
  cap: Cap,
): Pick<ContentRepository, "get" | "getByNumber" | "numbersOf" | "save" | "remove"> => {
  const select = prepare<Row>(db, sql`select ${ROW} from contents where ${theContent}`, {
    batched: true,
  });
  const selectToChange = prepare<Row & { seen: string }>(
    db,
    sql`select ${ROW}, ${rowVersion} as seen from contents where ${theContent}`,
    { batched: true },
  );
  const selectNumbers = prepare<{ id: ContentId; number: number }>(
    db,
    sql`select content_id as id, number from content_numbers
      where user_id = ${placeholder("userId")} and content_id = any(${placeholder("ids")}::uuid[])`,
  );
  const selectByNumber = prepare<Row>(
    db,
    sql`select ${ROW} from contents where user_id = ${placeholder("userId")} and id = (
      select content_id from content_numbers
      where user_id = ${placeholder("userId")} and number > 0 and number = ${placeholder("number")})`,
  );
  // This condition is there for its effects: it takes the owner's lock, and turns the size cap on.
  const mayWrite = sql`exists (${lockedOwner(placeholder("userId"), "writingContents")}) and ${cap.imposed}`;
  const update = prepare(
    db,
    sql`update contents set (${COLUMNS}) = (${VALUES}) where ${ifUnchanged} and ${mayWrite} returning id`,
  );
  const insert = prepare(db, sql`${insertion(cap)} on conflict do nothing returning id`);
  const remove = prepare(db, sql`delete from contents where ${theContent} returning id`);
  const removeIfUnchanged = prepare(
    db,
    sql`delete from contents where ${ifUnchanged} returning id`,
  );

  const read = async (userId: OwnerId, id: ContentId) => {
    const [row] = await selectToChange({ userId, id });
    return { current: row && contentOf(row).value, seen: row?.seen };
  };

  return {
    get: (owner, id) =>
      attemptResult(async () => {
        const [row] = await select({ userId: owner, id });
        return row ? ok(contentOf(row)) : err({ kind: "ContentNotFound" });
      }),

    getByNumber: (userId, number) =>
      attemptResult(async () => {
        const [row] = await selectByNumber({ userId, number });
        return row ? ok(contentOf(row)) : err({ kind: "ContentNotFound" });
      }),

    numbersOf: (userId, ids) =>
      attempt(async () => {
        const rows = await selectNumbers({ userId, ids });
        return new Map(rows.map(({ id, number }) => [id, number]));
      }),

    save: (owner, id, edit) =>
      cap.attempt(async () => {
        for (;;) {
          const { current, seen } = await read(owner, id);
          const edited = edit(current);
          if (!edited.ok) return edited;
          const content = { id, value: edited.value };
          const written = await (current ? update : insert)({ ...toRow(owner, content), seen });
          if (written.length > 0) return ok(content);
        }
      }),

    remove: (owner, id, precondition) =>
      attemptResult(async () => {
        if (precondition === unconditional) {
          const removed = await remove({ userId: owner, id });
          return removed.length > 0 ? done : err({ kind: "ContentNotFound" });
        }
        for (;;) {
          const { current, seen } = await read(owner, id);
          const allowed = checkRemoval(current, precondition);
          if (!allowed.ok) return allowed;
          if ((await removeIfUnchanged({ userId: owner, id, seen })).length > 0) return done;
        }
      }),
  };
};
