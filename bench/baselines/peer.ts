// The peer: Fastify, pg and jose as their users write them, with schemas, prepared statements and logs.
import { readFileSync } from "node:fs";
import Fastify from "fastify";
import { importJWK, jwtVerify } from "jose";
import pg from "pg";
import type { UserId } from "../../src/domain/accounts/user.ts";
import type { Draft } from "../../src/domain/contents/content.ts";
import { PLANNER_SETTINGS } from "../../src/infrastructure/postgres/pool.ts";
import { adding, POOL_SIZE, pageOf, pageStatement, setup } from "./shared.ts";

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
  async ({ userId, query }) => pageOf((await pool.query(pageStatement(userId, query.tag))).rows),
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
    const { statement, answer } = adding(userId, body);
    await pool.query(statement);
    return reply.code(201).send(answer);
  },
);

await app.listen({ host: "127.0.0.1", port: 0 });
