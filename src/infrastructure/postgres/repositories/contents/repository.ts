import { sql } from "drizzle-orm";
import type { Content, ContentId } from "../../../../domain/content.ts";
import type { ContentRepository } from "../../../../domain/content-repository.ts";
import { attempt } from "../../failures.ts";
import type { Pool } from "../../pool.ts";
import { contents, toRow } from "./tables.ts";

export const postgresContents = (db: Pool): ContentRepository => ({
  add: (user, content) =>
    attempt(async () => {
      await db.insert(contents).values(toRow(user, content));
    }),

  list: (user, { tags, after, limit }) =>
    attempt(async () => {
      const rows = await db
        .select()
        .from(contents)
        .where(
          sql`user_id = ${user} and tag_keys @> ${sql.param(tags)}
            ${after ? sql`and (created_at, id) > (${after.createdAt}, ${after.id})` : sql``}`,
        )
        .orderBy(contents.createdAt, contents.id)
        .limit(limit);
      return rows.map(
        ({ id, message, tags, createdAt, updatedAt }: Content & { id: ContentId }) => ({
          id,
          value: { message, tags, createdAt, updatedAt },
        }),
      );
    }),
});
