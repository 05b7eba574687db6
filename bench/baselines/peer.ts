// The peer: Fastify, pg and jose as their users write them, with schemas, prepared statements and logs.
// It sends one statement a request, to Tagger's tables, and has no cache.
import { readFileSync } from "node:fs";
import Fastify from "fastify";
import { importJWK, jwtVerify } from "jose";
import pg from "pg";
import type { UserId } from "../../src/domain/accounts/user.ts";
import { type Draft, newContent } from "../../src/domain/contents/content.ts";
import { tagKeyOf } from "../../src/domain/contents/tag.ts";
import { PLANNER_SETTINGS } from "../../src/infrastructure/postgres/contents/planner.ts";
import { toRow } from "../../src/infrastructure/postgres/contents/tables.ts";
import { PAGE, POOL_SIZE, pageOf, setup } from "./shared.ts";

declare module "fastify" {
  interface FastifyRequest {
    userId: UserId;
  }
}

const { host, port, dbname: database, user, password } = setup.address;
const options = Object.entries(PLANNER_SETTINGS)
  .map(([name, value]) => `-c ${name}=${value}`)
  .join(" ");
const pool = new pg.Pool({ host, port, database, user, password, options, max: POOL_SIZE });

const { d: _, ...publicJwk } = JSON.parse(readFileSync(".jwk", "utf8"));
const key = await importJWK(publicJwk);

// The page statement of Tagger's first release: it walks the postings of the rarest tag.
const PAGE_SQL = `
  select id, message, tags,
    to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as "createdAt",
    to_char(updated_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as "updatedAt"
  from (
    select user_id, content_id, created_at from postings
    where user_id = (select $1::uuid) and tag_key = (
        select wanted from unnest((select $2::text[])) wanted
        order by (select count from tags where user_id = (select $1::uuid) and key = wanted) nulls first
        limit 1)
      and (created_at, content_id) < ((select $3::timestamptz), (select $4::uuid))
  ) posting, lateral (
    select id, message, tags, tag_keys, search_key, updated_at from contents
    where user_id = posting.user_id and created_at = posting.created_at and id = posting.content_id
    offset 0
  ) content
  where tag_keys @> (select $2::text[])
  order by created_at desc, content_id desc limit (select $5::int)`;
const START = ["infinity", "00000000-0000-0000-0000-000000000000"];

const INSERT_SQL = `
  insert into contents (user_id, id, created_at, updated_at, message, tags, tag_keys, search_key)
  values ($1, $2, $3, $3, $4, $5, $6, $7)`;

const text = { type: "string" };
const texts = { type: "array", items: text };
const object = (properties: object, required: string[] = []) => ({
  type: "object",
  properties,
  required,
});
const content = object({ id: text, message: text, tags: texts, createdAt: text, updatedAt: text });
const page = object({
  items: { type: "array", items: content },
  nextCursor: { type: ["string", "null"] },
});

const app = Fastify({ logger: true });
app.decorateRequest("userId");

app.addHook("onRequest", async (request) => {
  const token = request.headers.authorization?.slice("Bearer ".length) ?? "";
  const { payload } = await jwtVerify<{ sub: UserId }>(token, key, { algorithms: ["ES256"] });
  request.userId = payload.sub;
});

app.get<{ Querystring: { tag: string[] } }>(
  "/v1/contents",
  { schema: { querystring: object({ tag: texts }), response: { 200: page } } },
  async ({ userId, query }) => {
    const values = [userId, query.tag.map(tagKeyOf), ...START, PAGE + 1];
    return pageOf((await pool.query({ name: "page", text: PAGE_SQL, values })).rows);
  },
);

app.post<{ Body: Draft }>(
  "/v1/contents",
  {
    schema: {
      body: object({ message: text, tags: texts }, ["message"]),
      response: { 201: content },
    },
  },
  async ({ userId, body }, reply) => {
    const added = newContent(body);
    const { id, createdAt, message, tags, tagKeys, searchKey } = toRow(userId, added);
    const values = [userId, id, createdAt, message, tags, tagKeys, searchKey];
    await pool.query({ name: "insert", text: INSERT_SQL, values });
    return reply.code(201).send({ id, ...added.value });
  },
);

await app.listen({ host: "127.0.0.1", port: 0 });
