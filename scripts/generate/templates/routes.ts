import { capital } from "../names.ts";
import type { Resource } from "../resource.ts";
import { each, type Files, ifAny } from "./template.ts";

const routes = ({ One, Many, noun, nouns, slice, code, notFound, refs }: Resource) => {
  const invalid = `errors.Invalid${One}Reference`;
  const query = refs.length > 0 ? "{ cursor, limit, ...filter }" : "{ cursor, limit }";
  const read =
    refs.length > 0 ? `(range) => ${code.many}.list(range, filter)` : `${code.many}.list`;
  return `
import { z } from "@hono/zod-openapi";
import { new${code.One} } from "../../../domain/${slice}/entity.ts";
import type { ${code.One}Dependencies } from "../../../domain/${slice}/repository.ts";
import { idSchema } from "../../../domain/id.ts";
import { contracts, json, jsonBody } from "../../contract/contract.ts";
import { readPageById } from "../../contract/cursor.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import { idParameter, pageParameters, pageSchema } from "../../contract/schemas.ts";
import { ${code.one}Errors as errors } from "./errors.ts";
import { ${code.one}Grants } from "./grants.ts";
import { inputSchema, itemJson, itemSchema, patchSchema } from "./schemas.ts";

const section = { name: "${capital(nouns)}", description: "Your own ${nouns}." };
const params = idParameter<"${One}">();
const theItem = json("The ${noun}.", itemSchema);

const routes = contracts({
  create${One}: {
    method: "post",
    path: "/v1/${slice}",
    section,
    summary: "Store a new ${noun}",
    access: "write",
    request: { body: jsonBody(inputSchema) },
    responses: { 201: { ...theItem, headers: z.object({ Location: z.string() }) } },
    ${ifAny(refs, `fails: [${invalid}],`)}
  },
  list${Many}: {
    method: "get",
    path: "/v1/${slice}",
    section,
    summary: "List ${nouns}, a page at a time",
    access: "read",
    request: { query: z.strictObject(${refs.length > 0 ? `{ ${each(refs, ({ name, type }) => `${name}: ${type.input}.optional(),`)} ...pageParameters }` : "pageParameters"}) },
    responses: { 200: json("A page, oldest first.", pageSchema(itemSchema)) },
  },
  get${One}: {
    method: "get",
    path: "/v1/${slice}/{id}",
    section,
    summary: "Read one ${noun}",
    access: "read",
    request: { params },
    responses: { 200: theItem },
    fails: [errors.${notFound}],
  },
  update${One}: {
    method: "patch",
    path: "/v1/${slice}/{id}",
    section,
    summary: "Change some fields of one ${noun}",
    access: "write",
    request: { params, body: jsonBody(patchSchema) },
    responses: { 200: theItem },
    fails: [errors.${notFound}, ${ifAny(refs, invalid)}],
  },
  delete${One}: {
    method: "delete",
    path: "/v1/${slice}/{id}",
    section,
    summary: "Delete one ${noun}",
    access: "write",
    request: { params },
    responses: { 204: { description: "It is gone." } },
    fails: [errors.${notFound}],
  },
});

export const ${code.one}Routes: Routes<typeof routes, ${code.One}Dependencies> = implement(routes, ${code.one}Grants, {
  async create${One}(c, { ${code.many} }) {
    const item = new${code.One}(c.req.valid("json"));
    await ${code.many}.add(item);
    return c.json(itemJson(item), 201, { Location: \`/v1/${slice}/\${item.id}\` });
  },

  async list${Many}(c, { ${code.many} }) {
    const ${query} = c.req.valid("query");
    const page = await readPageById("${One}", { cursor, limit }, ${read});
    return c.json({ ...page, items: page.items.map(itemJson) }, 200);
  },

  async get${One}(c, { ${code.many} }) {
    return c.json(itemJson(await ${code.many}.get(c.req.valid("param").id)), 200);
  },

  async update${One}(c, { ${code.many} }) {
    const item = await ${code.many}.update(c.req.valid("param").id, c.req.valid("json"));
    return c.json(itemJson(item), 200);
  },

  async delete${One}(c, { ${code.many} }) {
    await ${code.many}.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
`;
};

export const routeFiles = (resource: Resource): Files => ({
  [`src/api/routes/${resource.slice}/routes.ts`]: routes(resource),
});
