// servant-template's method, re-created in TypeScript; this is not the Haskell program. It loads all
// of a user's contents with their tags, and filters them in the process. It checks no token.
import { createServer } from "node:http";
import { createClient } from "#kit/postgres";
import type { Item } from "../data.ts";
import { address, POOL_SIZE, userId } from "./shared.ts";

const sql = createClient(address, { max: POOL_SIZE });

// Creates servant-template's tables, and fills them from Tagger's.
await sql`
  create schema original;
  create table original.contents (id uuid primary key, content text not null, user_id uuid);
  create table original.tags (id uuid primary key, name text not null unique);
  create table original.contents_tags (content_id uuid, tag_id uuid);
  insert into original.contents select id, message, user_id from contents;
  insert into original.tags select gen_random_uuid(), unnest(array(select distinct unnest(tags) from contents));
  insert into original.contents_tags
    select c.id, t.id from contents c, unnest(c.tags) name join original.tags t using (name);
  analyze original.contents, original.tags, original.contents_tags`.simple();

const server = createServer(async (request, response) => {
  const wanted = new URLSearchParams(request.url?.split("?")[1]).getAll("tag");
  const rows = await sql<{ id: string; content: string; name: string | null }[]>`
      select c.id, c.content, t.name from original.contents c
      left join original.contents_tags link on link.content_id = c.id
      left join original.tags t on t.id = link.tag_id
      where c.user_id = ${userId}`;
  const contents = new Map<string, Item>();
  for (const { id, content, name } of rows) {
    const item = contents.get(id) ?? { message: content, tags: [] };
    if (name !== null) item.tags.push(name);
    contents.set(id, item);
  }
  const matches = [...contents.values()].filter(({ tags }) =>
    wanted.every((tag) => tags.includes(tag)),
  );
  response.setHeader("Content-Type", "application/json");
  response.end(JSON.stringify(matches.map((content) => ({ userId, content }))));
});

server.listen(0, "127.0.0.1", () => {
  const bound = server.address();
  if (typeof bound === "object") console.log(`http://127.0.0.1:${bound?.port}`);
});
