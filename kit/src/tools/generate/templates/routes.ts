import { capital, snake } from "../names.ts";
import type { Field, Resource, ResourceBase } from "../resource.ts";
import { domainExports } from "./domain.ts";
import { type Template, when } from "./template.ts";

const folderOf = ({ feature }: ResourceBase) => `src/api/routes/${feature}`;

export const errors: Template = {
  path: (resource) => `${folderOf(resource)}/errors.ts`,
  importable: (resource) => ({
    "#kit/http": ["notAuthor", "notFound", "type OwnErrorTable"],
    ...domainExports(resource, []),
  }),
  text: ({ One, noun, code, notFound, isShared }) => `
export const ${code.one}Errors: OwnErrorTable<{ ${code.many}: ${code.One}Repository }> = {
  ${notFound}: notFound("${snake(notFound)}", "${noun}"),
  ${when(isShared, `Not${One}Author: notAuthor("${noun}"),`)}
};
`,
};

/** The rows of the error table that writing these fields can end in. */
export const writeFailuresOf = (fields: Field[]): string[] => [
  ...(fields.some(({ parent }) => parent) ? ["kitErrors.InvalidReference"] : []),
  ...(fields.some(({ isInKey }) => isInKey) ? ["kitErrors.AlreadyTaken"] : []),
];

const descriptionOf = ({ nouns, visibleTo }: Resource) =>
  visibleTo === "owner"
    ? `Your own ${nouns}.`
    : `${capital(nouns)} that ${visibleTo === "users" ? "all users" : "anyone"} can read.`;

const readingRuleOf = ({ visibleTo }: Resource) => (visibleTo === "anyone" ? "optional" : "read");

const contractsOf = (resource: Resource) => {
  const { One, Many, noun, nouns, feature, notFound, isShared, takesGroup, fields } = resource;
  const read = readingRuleOf(resource);
  const query = when(takesGroup, "query, ");
  const ofWriting = writeFailuresOf(fields);
  const ofOwning = [`errors.${notFound}`, ...(isShared ? [`errors.Not${One}Author`] : [])];
  return `
const routes = contracts(section, {
  create${One}: {
    method: "post",
    path: "/v1/${feature}",
    summary: "Store a new ${noun}",
    access: "write",
    request: { ${query}body: jsonBody(schemas.input) },
    responses: { 201: { ...theItem, headers: z.object({ Location: z.string() }) } },
    ${when(ofWriting.length, `fails: [${ofWriting}],`)}
  },
  list${Many}: {
    method: "get",
    path: "/v1/${feature}",
    summary: "List ${nouns}, a page at a time",
    access: "${read}",
    request: { query: schemas.query },
    responses: { 200: json("A page.", schemas.page) },
  },
  get${One}: {
    method: "get",
    path: "/v1/${feature}/{id}",
    summary: "Read one ${noun}",
    access: "${read}",
    request: { ${query}params },
    responses: { 200: theItem },
    fails: [errors.${notFound}],
  },
  update${One}: {
    method: "patch",
    path: "/v1/${feature}/{id}",
    summary: "Change some fields of one ${noun}",
    access: "write",
    request: { ${query}params, body: jsonBody(schemas.patch) },
    responses: { 200: theItem },
    fails: [${[...ofOwning, ...ofWriting]}],
  },
  delete${One}: {
    method: "delete",
    path: "/v1/${feature}/{id}",
    summary: "Delete one ${noun}",
    access: "write",
    request: { ${query}params },
    responses: { 204: { description: "It is gone." } },
    fails: [${ofOwning}],
  },
});`;
};

const grantsOf = (resource: Resource) => {
  const { many } = resource.code;
  if (!resource.isShared) {
    return `
      read: ({ ${many}: { get, list } }, permit) => ({ ${many}: bindLimited(permit, { get, list }) }),
      write: ({ ${many} }, permit) => ({ ${many}: bindLimited(permit, ${many}) }),`;
  }
  return `
    ${readingRuleOf(resource)}: ({ ${many}: { get, list } }, { limit }) => ({ ${many}: limited(limit, { get, list }) }),
    write: ({ ${many}: { add, update, remove } }, { caller, limit }) => ({ ${many}: bind(caller.userId, limited(limit, { add, update, remove })) }),`;
};

const handlersOf = ({ One, Many, feature, code: { one, many }, takesGroup }: Resource) => {
  const list = (query: string) => `c.json(await paged(${query}, ${many}.list, ${one}Json), 200)`;
  return `
  async create${One}(c, { ${many} }${when(takesGroup, ", { ownerQuery }")}) {
    const item = await ${many}.add(c.req.valid("json"));
    const Location = publicPath(c, \`/v1/${feature}/\${item.id}${when(takesGroup, `\${ownerQuery}`)}\`);
    return c.json(${one}Json(item), 201, { Location });
  },

  ${
    takesGroup
      ? `async list${Many}(c, { ${many} }) {
          const { group: _, ...asked } = c.req.valid("query");
          return ${list("asked")};
        },`
      : `list${Many}: async (c, { ${many} }) => ${list('c.req.valid("query")')},`
  }

  get${One}: async (c, { ${many} }) => c.json(${one}Json(await ${many}.get(c.req.valid("param").id)), 200),

  update${One}: async (c, { ${many} }) => c.json(${one}Json(await ${many}.update(c.req.valid("param").id, c.req.valid("json"))), 200),

  async delete${One}(c, { ${many} }) {
    await ${many}.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },`;
};

export const routes: Template = {
  path: (resource) => `${folderOf(resource)}/routes.ts`,
  importable: (resource) => ({
    "@hono/zod-openapi": ["z"],
    "#kit/http": [
      ...["bind", "bindLimited", "contracts", "idParameter", "implement", "json", "jsonBody"],
      ...["kitErrors", "limited", "paged", "publicPath"],
    ],
    "src/api/permit.ts": ["type Grants", "type Routes"],
    "src/api/routes/groups/scope.ts": ["group"],
    [`${folderOf(resource)}/errors.ts`]: [`${resource.code.one}Errors as errors`],
    [`${folderOf(resource)}/schemas.ts`]: ["* as schemas", `${resource.code.one}Json`],
  }),
  text(resource) {
    const { One, noun, nouns, code, takesGroup } = resource;
    return `
const section = { name: "${capital(nouns)}", description: "${descriptionOf(resource)}" };
const params = idParameter<"${One}">();${when(takesGroup, "\nconst query = z.strictObject({ group });")}
const theItem = json("The ${noun}.", schemas.item);
${contractsOf(resource)}

const grants = {${grantsOf(resource)}
} satisfies Grants;

export const ${code.one}Routes: Routes<typeof routes> = implement(routes, grants, {${handlersOf(resource)}
});
`;
  },
};
