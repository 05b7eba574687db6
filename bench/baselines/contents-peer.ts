// Tagger's busiest routes in Fastify. Each sends one prepared statement to Tagger's own tables.
import { fillPlaceholders, type SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { OwnerId } from "../../src/domain/accounts/owner.ts";
import {
  type ContentId,
  type Draft,
  newContent,
  type StoredContent,
} from "../../src/domain/contents/content.ts";
import { tagKeyOf } from "../../src/domain/contents/tag.ts";
import {
  byAllTags,
  byOneTag,
  startOf,
} from "../../src/infrastructure/postgres/contents/page-sql.ts";
import { PLANNER_SETTINGS } from "../../src/infrastructure/postgres/contents/planner.ts";
import { toRow } from "../../src/infrastructure/postgres/contents/tables.ts";
import { app, object, openPool, PAGE, pageOf, pageSchema, params, TIMES, text } from "./fastify.ts";

const pool = openPool(PLANNER_SETTINGS);

const COLUMNS = `id, message, tags, ${TIMES}`;

/** Finds a page's rows with Tagger's own SQL, but without Tagger's limit on a page's bytes. */
const pageStatement = (name: string, rows: SQL) => {
  const { sql, params } = new PgDialect().sqlToQuery(rows);
  const text = `select ${COLUMNS} from (${sql}) page`;
  return (given: Record<string, unknown>) =>
    pool.query({ name, text, values: fillPlaceholders(params, given) });
};
const oneTag = pageStatement("one tag", byOneTag("newest"));
const allTags = pageStatement("all tags", byAllTags("newest"));

const SELECT = `select ${COLUMNS} from contents where user_id = $1 and id = $2`;
const KEYS = "tag_keys, search_key, loose_key, title_key, link_key, site_key";
const INSERT = `
  insert into contents (user_id, id, message, tags, ${KEYS}, created_at, updated_at)
  values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $11)`;
const UPDATE = `
  update contents set (message, tags, ${KEYS}, updated_at) = ($3, $4, $5, $6, $7, $8, $9, $10, $11)
  where user_id = $1 and id = $2 returning ${COLUMNS}`;
const DELETE = "delete from contents where user_id = $1 and id = $2";

const texts = { type: "array", items: text };
const fields = { message: text, tags: texts };
const content = object({ id: text, ...fields, createdAt: text, updatedAt: text });

const valuesOf = (owner: OwnerId, content: StoredContent) => {
  const row = toRow(owner, content);
  const keys = [row.tagKeys, row.searchKey, row.looseKey, row.titleKey, row.linkKey, row.siteKey];
  return [owner, row.id, row.message, row.tags, ...keys, row.updatedAt];
};

type ById = { Params: { id: ContentId } };

app.get<{ Querystring: { tag: string[] } }>(
  "/v1/contents",
  { schema: { querystring: object({ tag: texts }), response: { 200: pageSchema(content) } } },
  async ({ userId: owner, query: { tag } }) => {
    const values = { owner, keys: tag.map(tagKeyOf), limit: PAGE + 1, ...startOf("newest") };
    return pageOf((await (tag.length === 1 ? oneTag : allTags)(values)).rows);
  },
);

app.post<{ Body: Draft }>(
  "/v1/contents",
  { schema: { body: object(fields, ["message"]), response: { 201: content } } },
  async ({ userId, body }, reply) => {
    const added = newContent(body);
    const values = valuesOf(userId, added);
    await pool.query({ name: "insert", text: INSERT, values });
    return reply.code(201).send({ id: added.id, ...added.value });
  },
);

app.get<ById>(
  "/v1/contents/:id",
  { schema: { params, response: { 200: content } } },
  async ({ userId, params: { id } }, reply) => {
    const { rows } = await pool.query({ name: "select", text: SELECT, values: [userId, id] });
    return rows[0] ?? reply.code(404).send();
  },
);

app.patch<ById & { Body: Draft }>(
  "/v1/contents/:id",
  { schema: { params, body: object(fields), response: { 200: content } } },
  async ({ userId, params: { id }, body }, reply) => {
    const values = valuesOf(userId, { ...newContent(body), id });
    const { rows } = await pool.query({ name: "update", text: UPDATE, values });
    return rows[0] ?? reply.code(404).send();
  },
);

app.delete<ById>(
  "/v1/contents/:id",
  { schema: { params } },
  async ({ userId, params: { id } }, reply) => {
    const { rowCount } = await pool.query({ name: "delete", text: DELETE, values: [userId, id] });
    return reply.code(rowCount ? 204 : 404).send();
  },
);

await app.listen({ host: "127.0.0.1", port: 0 });
