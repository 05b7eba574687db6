import { equal } from "node:assert/strict";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { stringify } from "csv-stringify/sync";
import { pino } from "pino";
import { newId } from "#kit/domain";
import { type Address, migrate, withConnection } from "#kit/postgres";
import { newContent } from "../src/domain/contents/content.ts";
import { toRecord } from "../src/infrastructure/postgres/contents/tables.ts";
import { project } from "../src/project.ts";
import {
  type Arena,
  type Contender,
  call,
  signUp,
  startService,
  type Tagger,
  type User,
} from "./contenders.ts";
import { draftOf, type Item } from "./data.ts";
import { cycled } from "./work.ts";

/**
 * A database that holds the items, and two Taggers on it: one with the cache and one without.
 * Requests to either carry the first user's token.
 */
export type Site = {
  size: number;
  address: Address;
  users: User[];
  tagger: Tagger;
  uncached: Tagger;
  importSeconds: number;
};

export const timed = async (work: () => Promise<unknown>): Promise<number> => {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
};

const arrayLiteral = (items: string[]) =>
  `{${items.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`)}}`;

/** The plain bulk load: one COPY of ready-made rows, into the same tables with their indexes. */
const timeCopy = (address: Address, items: Item[]): Promise<number> =>
  withConnection(address, async (sql) => {
    await migrate(project, sql, pino({ level: "silent" }));
    const user = newId<"User">();
    await sql`insert into users values (${user}, '', '', '', 'user', false, now())`;
    const lines = items.map((item) =>
      Object.values(toRecord(user, newContent(draftOf(item)))).map((value) =>
        Array.isArray(value) ? arrayLiteral(value) : value,
      ),
    );
    const csv = Buffer.from(
      stringify(lines, { quoted_empty: false, quoted_string: true, quoted_match: /^$/ }),
    );
    await sql`checkpoint`;
    return timed(async () => {
      await pipeline(
        Readable.from([csv]),
        await sql`copy contents from stdin (format csv)`.writable(),
      );
      await sql`select`;
    });
  });

const admin = (server: Address, statement: string) =>
  withConnection(server, async (sql) => sql.unsafe(statement));

export const copySeconds = async (server: Address, items: Item[]): Promise<number> => {
  await admin(server, "create database copied");
  const seconds = await timeCopy({ ...server, dbname: "copied" }, items);
  await admin(server, "drop database copied with (force)");
  return seconds;
};

const FILE_ITEMS = 320_000;

/** Imports the items, and returns how many seconds that took. */
export const importInto = async (tagger: Tagger, items: Item[]): Promise<number> => {
  let seconds = 0;
  for (let start = 0; start < items.length; start += FILE_ITEMS) {
    const part = items.slice(start, start + FILE_ITEMS);
    const file = part.map((item) => `${JSON.stringify(item)}\n`).join("");
    seconds += await timed(async () => {
      const { imported } = await call<{ imported: number }>(tagger, "/v1/import", file);
      equal(imported, part.length, "The data must have no duplicates and no bad rows.");
    });
  }
  return seconds;
};

export const createDatabase = async (server: Address): Promise<Address> => {
  const address = { ...server, dbname: `bench_${newId().replaceAll("-", "")}` };
  await admin(server, `create database ${address.dbname}`);
  return address;
};

export const signUpUsers = async (service: Contender, count: number): Promise<Tagger[]> => {
  const users: Tagger[] = [];
  while (users.length < count) users.push(await signUp(service, `bench${users.length}`));
  return users;
};

/** Creates a site, and divides the items evenly among its users. */
export const openSite = async (
  server: Address,
  items: Item[],
  arena: Arena,
  userCount = 1,
): Promise<Site> => {
  const address = await createDatabase(server);
  const users = await signUpUsers(await startService(project, address, arena), userCount);
  const tagger = cycled(users, 0);
  const second = await startService(project, address, arena, { TAGGER_CACHE_MEMORY_MIB: "0" });
  const uncached = { ...second, userId: tagger.userId, headers: tagger.headers };
  await admin(server, "checkpoint");
  let importSeconds = 0;
  for (const [place, user] of users.entries()) {
    const own = items.filter((_, n) => n % userCount === place);
    importSeconds += await importInto(user, own);
  }
  // Otherwise autovacuum and a checkpoint would run during the first measurements.
  await admin(address, "vacuum analyze");
  await admin(server, "checkpoint");
  return { size: items.length, address, users, tagger, uncached, importSeconds };
};
