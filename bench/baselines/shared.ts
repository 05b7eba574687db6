import type { Server } from "node:http";
import { fillPlaceholders, type SQL, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { UserId } from "../../src/domain/accounts/user.ts";
import { type Draft, newContent } from "../../src/domain/contents/content.ts";
import { tagKeyOf } from "../../src/domain/contents/tag.ts";
import type { Address } from "../../src/infrastructure/postgres/connection.ts";
import { insertRecords } from "../../src/infrastructure/postgres/contents/adding.ts";
import { byAllTags, startOf } from "../../src/infrastructure/postgres/contents/page-sql.ts";
import { toRecord } from "../../src/infrastructure/postgres/contents/tables.ts";

// The floor and the peer run Tagger's own SQL, as text, with its pool size and planner settings.

export const setup: { address: Address; userId: UserId } = JSON.parse(process.env.SETUP ?? "");

export const POOL_SIZE = 10;
const PAGE = 50;

export type Statement = { name: string; text: string; values: (string | string[])[] };

const compile = (name: string, query: SQL) => {
  const { sql: text, params } = new PgDialect().sqlToQuery(query);
  // Only text and lists of text go in.
  return (given: Record<string, unknown>) =>
    ({ name, text, values: fillPlaceholders(params, given) }) as Statement;
};

const page = compile("page", byAllTags("newest"));
const insert = compile("insert", insertRecords(sql.placeholder("records")));

export const pageStatement = (user: UserId, tags: string[]): Statement =>
  page({ user, keys: tags.map(tagKeyOf), ...startOf("newest"), limit: PAGE + 1 });

export const pageOf = (rows: { id?: string; createdAt?: string }[]): object => {
  const last = rows.length > PAGE ? rows[PAGE - 1] : undefined;
  return { items: rows.slice(0, PAGE), nextCursor: last ? `${last.createdAt} ${last.id}` : null };
};

export const adding = (user: UserId, draft: Draft): { statement: Statement; answer: object } => {
  const content = newContent(draft);
  return {
    statement: insert({ records: JSON.stringify([toRecord(user, content)]) }),
    answer: { id: content.id, ...content.value },
  };
};

/** Listens on a free port, and prints the URL for the benchmark to find. */
export const announce = (server: Server): void => {
  server.listen(0, "127.0.0.1", () => {
    const address = server.address();
    if (typeof address === "object") console.log(`http://127.0.0.1:${address?.port}`);
  });
};
