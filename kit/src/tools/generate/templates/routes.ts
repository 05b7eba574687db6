import { capital } from "../names.ts";
import type { Resource } from "../resource.ts";
import { type Files, ifAny } from "./template.ts";

const routes = ({ One, Many, noun, nouns, feature, code, notFound, refs, hasGroups }: Resource) => {
  const invalid = `errors.Invalid${One}Reference`;
  const ifGroups = (text: string) => (hasGroups ? text : "");
  const listed = [
    ...refs.map(({ name, type }) => `${name}: ${type.input}.optional()`),
    "...pageParameters",
    ...(hasGroups ? ["group"] : []),
  ];
  const inGroup = ifGroups("query, ");
  const query = refs.length > 0 ? "{ cursor, limit, ...filter }" : "{ cursor, limit }";
  const read =
    refs.length > 0 ? `(range) => ${code.many}.list(range, filter)` : `${code.many}.list`;
  return `
import { idSchema } from "#kit/domain";
import { contracts, json, jsonBody, readPageById, implement, idParameter, pageParameters, pageSchema } from "#kit/http";
import { z } from "@hono/zod-openapi";
import { new${code.One} } from "../../../domain/${feature}/entity.ts";
import { ${code.one}Errors as errors } from "./errors.ts";
import { ${code.one}Grants } from "./grants.ts";
import { inputSchema, itemJson, itemSchema, patchSchema } from "./schemas.ts";
${ifGroups('import { group } from "../groups/scope.ts";')}
import type { Routes } from "../../permit.ts";

const section = { name: "${capital(nouns)}", description: "Your own ${nouns}." };
const params = idParameter<"${One}">();${ifGroups("\nconst query = z.strictObject({ group });")}
const theItem = json("The ${noun}.", itemSchema);

const routes = contracts(section, {
  create${One}: {
    method: "post",
    path: "/v1/${feature}",
    summary: "Store a new ${noun}",
    access: "write",
    request: { ${inGroup}body: jsonBody(inputSchema) },
    responses: { 201: { ...theItem, headers: z.object({ Location: z.string() }) } },
    ${ifAny(refs, `fails: [${invalid}],`)}
  },
  list${Many}: {
    method: "get",
    path: "/v1/${feature}",
    summary: "List ${nouns}, a page at a time",
    access: "read",
    request: { query: z.strictObject(${listed.length > 1 ? `{ ${listed.join(", ")} }` : "pageParameters"}) },
    responses: { 200: json("A page, oldest first.", pageSchema(itemSchema)) },
  },
  get${One}: {
    method: "get",
    path: "/v1/${feature}/{id}",
    summary: "Read one ${noun}",
    access: "read",
    request: { ${inGroup}params },
    responses: { 200: theItem },
    fails: [errors.${notFound}],
  },
  update${One}: {
    method: "patch",
    path: "/v1/${feature}/{id}",
    summary: "Change some fields of one ${noun}",
    access: "write",
    request: { ${inGroup}params, body: jsonBody(patchSchema) },
    responses: { 200: theItem },
    fails: [errors.${notFound}, ${ifAny(refs, invalid)}],
  },
  delete${One}: {
    method: "delete",
    path: "/v1/${feature}/{id}",
    summary: "Delete one ${noun}",
    access: "write",
    request: { ${inGroup}params },
    responses: { 204: { description: "It is gone." } },
    fails: [errors.${notFound}],
  },
});

export const ${code.one}Routes: Routes<typeof routes> = implement(routes, ${code.one}Grants, {
  async create${One}(c, { ${code.many} }${ifGroups(", { ownerQuery }")}) {
    const item = new${code.One}(c.req.valid("json"));
    await ${code.many}.add(item);
    return c.json(itemJson(item), 201, { Location: \`/v1/${feature}/\${item.id}${ifGroups(`\${ownerQuery}`)}\` });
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
  [`src/api/routes/${resource.feature}/routes.ts`]: routes(resource),
});
