// The setup that both Fastify baselines (the "peers") share: Fastify, pg and jose, tuned as their
// users would. The log is buffered, and a token's signature is checked only once. There is no
// revocation, and no quotas, ETags or security headers.
import { readFileSync } from "node:fs";
import Fastify, { type FastifyInstance, LogController } from "fastify";
import { importJWK, jwtVerify } from "jose";
import { LRUCache } from "lru-cache";
import pg from "pg";
import { pino } from "pino";
import type { UserId } from "../../src/domain/accounts/user.ts";
import { address, POOL_SIZE } from "./shared.ts";

declare module "fastify" {
  interface FastifyRequest {
    userId: UserId;
  }
}

export const openPool = (settings: Record<string, string> = {}): pg.Pool => {
  const { host, port, dbname: database, user, password } = address;
  const options = Object.entries(settings)
    .map(([name, value]) => `-c ${name}=${value}`)
    .join(" ");
  return new pg.Pool({ host, port, database, user, password, options, max: POOL_SIZE });
};

const { d: _, ...publicJwk } = JSON.parse(readFileSync(".jwk", "utf8"));
const key = await importJWK(publicJwk);
const verified = new LRUCache<string, { sub: UserId; exp: number }>({ max: 10_000 });

export const app: FastifyInstance = Fastify({
  logger: { stream: pino.destination({ sync: false, minLength: 4096, periodicFlush: 100 }) },
  // One line for each request, as Tagger writes, in place of Fastify's two.
  logController: new LogController({ disableRequestLogging: true }),
});
app.decorateRequest("userId");

app.addHook("onRequest", async (request) => {
  const token = request.headers.authorization?.slice("Bearer ".length) ?? "";
  let claims = verified.get(token);
  if (!claims || claims.exp < Date.now() / 1000) {
    const options = { algorithms: ["ES256"] };
    claims = (await jwtVerify<{ sub: UserId; exp: number }>(token, key, options)).payload;
    verified.set(token, claims);
  }
  request.userId = claims.sub;
});

app.addHook("onResponse", ({ log, method, url, userId }, { statusCode, elapsedTime }, done) => {
  log.info({ method, url, status: statusCode, ms: elapsedTime, userId }, "request completed");
  done();
});

export const text: object = { type: "string" };

export const object = (properties: object, required: string[] = []): object => ({
  type: "object",
  properties,
  required,
});

export const params: object = object({ id: { type: "string", format: "uuid" } }, ["id"]);

export const pageSchema = (item: object): object =>
  object({ items: { type: "array", items: item }, nextCursor: { type: ["string", "null"] } });

export const PAGE = 50;

export const pageOf = (rows: { id: string; createdAt: string }[]): object => {
  const last = rows.length > PAGE ? rows[PAGE - 1] : undefined;
  return { items: rows.slice(0, PAGE), nextCursor: last ? `${last.createdAt} ${last.id}` : null };
};

const iso = (column: string) =>
  `to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

/**
 * Selects both dates as ISO text, which is quicker than parsing a Date and serializing it again.
 */
export const TIMES: string = `${iso("created_at")} as "createdAt", ${iso("updated_at")} as "updatedAt"`;
