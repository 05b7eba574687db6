// The floor: bare node:http and postgres.js, with no authentication, validation or logs.
// It runs Tagger's own SQL, joined adds included, with Tagger's pool size and planner settings.
import { createServer, type IncomingMessage } from "node:http";
import { fillPlaceholders, type SQL, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { createClient } from "#kit/postgres";
import { BATCH_BYTES } from "../../src/api/routes/contents/all-contents.ts";
import { newContent } from "../../src/domain/contents/content.ts";
import { tagKeyOf } from "../../src/domain/contents/tag.ts";
import { insertRecords } from "../../src/infrastructure/postgres/contents/adding.ts";
import {
  byAllTags,
  byOneTag,
  startOf,
  withinBytes,
} from "../../src/infrastructure/postgres/contents/page-sql.ts";
import { PLANNER_SETTINGS } from "../../src/infrastructure/postgres/contents/planner.ts";
import { toRecord } from "../../src/infrastructure/postgres/contents/tables.ts";
import { announce, PAGE, POOL_SIZE, pageOf, setup } from "./shared.ts";

const client = createClient(setup.address, { max: POOL_SIZE, connection: PLANNER_SETTINGS });

const compile = (query: SQL) => {
  const { sql: text, params } = new PgDialect().sqlToQuery(query);
  return (given: Record<string, unknown>) =>
    // Drizzle types the values as unknown; the driver takes them all.
    client.unsafe<Record<string, string>[]>(text, fillPlaceholders(params, given) as string[], {
      prepare: true,
    });
};

const oneTag = compile(withinBytes(byOneTag("newest")));
const allTags = compile(withinBytes(byAllTags("newest")));
const insert = compile(insertRecords(sql.placeholder("records")));

const waiting: { record: object; stored: () => void }[] = [];
let isStoring = false;

const drain = async () => {
  isStoring = true;
  while (waiting.length > 0) {
    const batch = waiting.splice(0);
    await insert({ records: JSON.stringify(batch.map(({ record }) => record)) });
    for (const { stored } of batch) stored();
  }
  isStoring = false;
};

const bodyOf = (request: IncomingMessage) =>
  new Promise<string>((resolve) => {
    let body = "";
    request.setEncoding("utf8").on("data", (chunk) => {
      body += chunk;
    });
    request.on("end", () => resolve(body));
  });

const answerTo = async (request: IncomingMessage) => {
  if (request.method === "GET") {
    const tags = new URLSearchParams(request.url?.split("?")[1]).getAll("tag");
    const values = {
      owner: setup.userId,
      keys: tags.map(tagKeyOf),
      limit: PAGE + 1,
      maxBytes: BATCH_BYTES,
    };
    return pageOf(
      await (tags.length === 1 ? oneTag : allTags)({ ...values, ...startOf("newest") }),
    );
  }
  const content = newContent(JSON.parse(await bodyOf(request)));
  await new Promise<void>((stored) => {
    waiting.push({ record: toRecord(setup.userId, content), stored });
    if (!isStoring) void drain();
  });
  return { id: content.id, ...content.value };
};

announce(
  createServer(async (request, response) => {
    const body = JSON.stringify(await answerTo(request));
    response.setHeader("Content-Type", "application/json").end(body);
  }),
);
