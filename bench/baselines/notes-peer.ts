// A generated resource's five routes in Fastify. Each sends one prepared statement to the same table.
import { newId } from "#kit/domain";
import { app, object, openPool, PAGE, pageOf, pageSchema, params, TIMES, text } from "./fastify.ts";

const pool = openPool();

const COLUMNS = `id, title, done, ${TIMES}`;
const OWN = "user_id = $1 and id = $2";
const STATEMENTS = {
  insert: `insert into notes (user_id, id, title, done, created_at, updated_at)
    values ($1, $2, $3, $4, now(), now()) returning ${COLUMNS}`,
  list: `select ${COLUMNS} from notes where user_id = $1 order by id limit ${PAGE + 1}`,
  select: `select ${COLUMNS} from notes where ${OWN}`,
  update: `update notes set title = coalesce($3, title), done = coalesce($4, done), updated_at = now()
    where ${OWN} returning ${COLUMNS}`,
  delete: `delete from notes where ${OWN}`,
};

const run = (name: keyof typeof STATEMENTS, ...values: unknown[]) =>
  pool.query({ name, text: STATEMENTS[name], values });

const fields = { title: text, done: { type: "boolean" } };
const note = object({ id: text, ...fields, createdAt: text, updatedAt: text });

type ById = { Params: { id: string } };
type Fields = { title: string; done: boolean };

app.post<{ Body: Fields }>(
  "/v1/notes",
  { schema: { body: object(fields, ["title", "done"]), response: { 201: note } } },
  async ({ userId, body: { title, done } }, reply) =>
    reply.code(201).send((await run("insert", userId, newId(), title, done)).rows[0]),
);

app.get("/v1/notes", { schema: { response: { 200: pageSchema(note) } } }, async ({ userId }) =>
  pageOf((await run("list", userId)).rows),
);

app.get<ById>(
  "/v1/notes/:id",
  { schema: { params, response: { 200: note } } },
  async ({ userId, params: { id } }, reply) =>
    (await run("select", userId, id)).rows[0] ?? reply.code(404).send(),
);

app.patch<ById & { Body: Partial<Fields> }>(
  "/v1/notes/:id",
  { schema: { params, body: object(fields), response: { 200: note } } },
  async ({ userId, params: { id }, body: { title, done } }, reply) =>
    (await run("update", userId, id, title, done)).rows[0] ?? reply.code(404).send(),
);

app.delete<ById>(
  "/v1/notes/:id",
  { schema: { params } },
  async ({ userId, params: { id } }, reply) =>
    reply.code((await run("delete", userId, id)).rowCount ? 204 : 404).send(),
);

await app.listen({ host: "127.0.0.1", port: 0 });
