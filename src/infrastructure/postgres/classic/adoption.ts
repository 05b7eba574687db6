import type { TransactionSql } from "postgres";
import { instantAt, nameKeyOf, now } from "#kit/domain";
import type { Adoption } from "#kit/postgres";
import { FatalError } from "#kit/runtime";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { ContentId, Message } from "../../../domain/contents/content.ts";
import { distinctTags } from "../../../domain/contents/tag.ts";
import { toRecord } from "../contents/tables.ts";

const SERVANT_TEMPLATE_COLUMNS = [
  "contents.content contents.id contents.user_id",
  "contents_tags.content_id contents_tags.tag_id",
  "tags.id tags.name",
  "users.id users.name users.password",
].join(" ");

const BATCH_SIZE = 500;

type OldUser = { id: UserId; name: string; password: string };
type OldContent = { n: number; id: ContentId; owner: UserId; message: Message; tags: string[] };

/**
 * Whether the tables have exactly servant-template's columns. Adopting would lose any extra one.
 */
const recognises = async (tx: TransactionSql): Promise<boolean> => {
  const [{ columns }] = await tx<[{ columns: string | null }]>`
    select string_agg(table_name || '.' || column_name, ' ' order by table_name, column_name) as columns
    from information_schema.columns
    where table_schema = current_schema()
      and table_name in ('users', 'contents', 'tags', 'contents_tags')`;
  return columns === SERVANT_TEMPLATE_COLUMNS;
};

/** Describes the rows that the new schema can't hold, and how to fix each. */
const obstacles = async (tx: TransactionSql, users: OldUser[]): Promise<string[]> => {
  const spellings = new Map<string, string[]>();
  for (const { name } of users) {
    const key = nameKeyOf(name);
    spellings.set(key, [...(spellings.get(key) ?? []), JSON.stringify(name)]);
  }
  const ownerless = await tx<{ id: string }[]>`
    select id from contents where not exists (select from users where users.id = user_id)`;
  return [
    ...[...spellings.values()]
      .filter((names) => names.length > 1)
      .map((names) => `the user names ${names.join(" and ")} differ only in case; rename one`),
    ...ownerless.map(({ id }) => `the content ${id} has no owner; set its user_id or delete it`),
  ];
};

// The old tables have no dates. Their physical order is the best record of what came first.
const setContentsAside = (tx: TransactionSql): Promise<unknown> => tx`
  create temporary table old_contents on commit drop as
  select (row_number() over (order by c.ctid))::int as n, c.id, c.user_id as owner,
    c.content as message, coalesce(linked.tags, '{}') as tags
  from contents c
  left join (
    select link.content_id, array_agg(tags.name order by link.ctid) as tags
    from contents_tags link join tags on tags.id = link.tag_id
    group by link.content_id
  ) linked on linked.content_id = c.id`;

const copyUsers = async (tx: TransactionSql, users: OldUser[]): Promise<void> => {
  await tx`
    insert into users (id, name, name_key, password_hash, role, disabled, created_at)
    select *, 'user', false, ${now()} from unnest(
      ${users.map(({ id }) => id)}::uuid[],
      ${users.map(({ name }) => name)}::text[],
      ${users.map(({ name }) => nameKeyOf(name))}::text[],
      ${users.map(({ password }) => password)}::text[])`;
};

const copyContents = async (tx: TransactionSql): Promise<void> => {
  await tx`create index on old_contents (n)`;
  const [{ total }] = await tx<
    [{ total: number }]
  >`select count(*)::int as total from old_contents`;
  // The contents get dates one millisecond apart that end now, which keeps their order.
  const start = Date.now() - total;
  for (let copied = 0; copied < total; copied += BATCH_SIZE) {
    const batch = await tx<OldContent[]>`
      select * from old_contents where n > ${copied} order by n limit ${BATCH_SIZE}`;
    const rows = batch.map(({ n, id, owner, message, tags }) => {
      const createdAt = instantAt(start + n);
      const value = { message, tags: distinctTags(tags), createdAt, updatedAt: createdAt };
      return toRecord(owner, { id, value });
    });
    await tx`insert into contents ${tx(rows)}`;
  }
};

const adopt: Adoption["adopt"] = async (tx, createSchema) => {
  await tx`lock table users, contents, tags, contents_tags`;
  const users = await tx<OldUser[]>`select id, name, password from users`;
  const found = await obstacles(tx, users);
  if (found.length > 0) {
    const heading = "Can't adopt this servant-template database. Nothing was changed.";
    throw new FatalError([heading, ...found].join("\n  "));
  }
  await setContentsAside(tx);
  await tx`drop table contents_tags, tags, contents, users`;
  await createSchema();
  await copyUsers(tx, users);
  await copyContents(tx);
  await tx`analyze contents, postings, tags, content_numbers, bitmaps`;
};

export const servantTemplate: Adoption = { from: "servant-template", recognises, adopt };
