import { snake } from "../names.ts";
import { type Field, isCleared, isFilter, type Resource, type ResourceBase } from "../resource.ts";
import { filled, parentImports, type Slot, type Template, when } from "./template.ts";

const folderOf = ({ feature }: Pick<ResourceBase, "feature">) => `test/features/${feature}`;

const supportFile = (resource: Pick<ResourceBase, "feature">): string =>
  `${folderOf(resource)}/support.ts`;

const importable: Template["importable"] = (resource, fields) => ({
  vitest: ["describe", "expect", "test"],
  "#kit/domain": ["instantSchema"],
  "test/support/access.ts": [
    "open",
    "reading",
    "readingOwn",
    "writing",
    "writingAuthored",
    "writingOwn",
  ],
  "test/support/database.ts": ["BACKENDS"],
  "test/support/fields.ts": ["checksOf", "incompressible"],
  "test/support/resources.ts": ["afterRestore", "nextNumber", "resourceAt"],
  "test/support/service.ts": ["bodyOf", "expectProblem", "PASSWORD", "useService"],
  [supportFile(resource)]: [resource.code.many],
  ...parentImports(fields, supportFile),
});

export const exampleSlot: Slot = {
  description: "the example",
  opening: /example: async \(\w*\) => \(\{/,
  entries: ({ name, type, isInKey }) => [
    `${name}: ${(isInKey && type.freshExample) || type.example}`,
  ],
};

/** Whether the example needs a user, to make what it refers to. */
export const usesOwner = (fields: Field[]): boolean =>
  fields.some(({ parent }) => parent && parent.kind !== "self");

/** The fields of unique keys that allow each user only a few items, with two values for each. */
const scarceOf = ({ fields, uniqueSets }: Resource): string[] => {
  const keys = [...uniqueSets, ...fields.filter(({ unique }) => unique).map((field) => [field])];
  const scarce = new Set(keys.filter((key) => key.every(({ type }) => type.hasFewValues)).flat());
  return [...scarce].map(({ name, type }) => `${name}: [${type.example}, ${type.other}]`);
};

export const support: Template = {
  path: supportFile,
  importable,
  text: (resource) => `
export const ${resource.code.many} = resourceAt("/v1/${resource.feature}", {${when(resource.isShared, "\nisShared: true,")}${when(scarceOf(resource).length, `\nscarce: { ${scarceOf(resource)} },`)}
  example: async (${when(usesOwner(resource.fields), "owner")}) => ({
    ${filled(exampleSlot, resource.fields)}
  }),
});
`,
};

/** The statuses for creating an item with a private parent: other users get a 400 for its id. */
export const OWN_PARENTS_ROW = "[401, 400, 403, 201, 400, 201]";

export const needsOwnParents = (fields: Field[]): boolean =>
  fields.some(({ parent }) => parent?.kind === "resource" && !parent.isShared);

export const access: Template = {
  path: (resource) => `${folderOf(resource)}/access.ts`,
  importable,
  text({ One, Many, code: { many }, visibleTo, isShared, fields }) {
    const listing = visibleTo === "anyone" ? "open" : "reading";
    const changing = isShared ? "writingAuthored" : "writingOwn";
    return `
const body = async (owner) => ({ json: await ${many}.example(owner) });
const item = async (owner) => ({ id: (await ${many}.create(owner)).id });
const change = async (owner) => ({ json: await ${many}.changes(owner), ...(await item(owner)) });

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  create${One}: [${needsOwnParents(fields) ? OWN_PARENTS_ROW : "writing(201)"}, body],
  list${Many}: [${listing}(200)],
  get${One}: [${isShared ? listing : "readingOwn"}(200), item],
  update${One}: [${changing}(200), change],
  delete${One}: [${changing}(204), item],
};
`;
  },
};

const checksFor = (resource: ResourceBase, field: Field): string[] => {
  const { type, optional, default: given, parent, unique } = field;
  const kept = [when(optional, "null"), type.extremes].filter(Boolean).join();
  const fate = isCleared(field) ? "cleared" : "deleted";
  const target = { resource: parent?.table, self: resource.code.many, user: '"users"' };
  return [
    when(kept, `keeps([${kept}])`),
    `refuses([${when(!optional, "null, ")}${type.refused}])`,
    when(given || optional, `defaultsTo(${given?.code ?? "null"})`),
    when(isFilter(field) && !parent, `filters({ butNot: ${type.other} })`),
    parent ? `refersTo(${target[parent.kind]}, { withIt: "${fate}" })` : "",
    when(unique && !parent, `isUnique({ among: "${resource.isShared ? "all" : "own"}" })`),
    when(unique && parent && parent.kind !== "self", "isUnique()"),
  ].filter(Boolean);
};

export const fieldTestsSlot = (resource: ResourceBase): Slot => ({
  description: "the tests of the fields",
  opening: /^describe\.each\(BACKENDS\)\("the fields .*=> \{/m,
  separator: ";",
  entries: (field) => [
    `\ntest("${field.name}", async () => {
      const field = checksOf(service, ${resource.code.many}, "${field.name}");
      ${checksFor(resource, field)
        .map((check) => `await field.${check};`)
        .join("\n")}
    })`,
  ],
});

const uniqueSetTest = ({ code }: Resource, set: Field[]) => {
  const names = set.map(({ name }) => name);
  // The example's reference to its own kind is null, and a key with a null in it is never violated.
  if (set.some(({ parent }) => parent?.kind === "self")) return "";
  return `
    test("${names.join(" and ")} together", () =>
      checksOf(service, ${code.many}, ${names.map((name) => `"${name}"`)}).isUnique());\n`;
};

const pagingTest = ({ code: { many }, isShared }: Resource) => `
  test("are listed a page at a time, in either order, with their total", async () => {
    const user = await service.signUp();
    const made = [await ${many}.create(user), await ${many}.create(user)];
    await ${many}.create(await service.signUp());
    const page = await ${many}.page(user, { limit: 1, count: true });
    expect(page).toMatchObject({ items: [made[0]], total: 2 });
    expect(await ${many}.list(user, { cursor: page.nextCursor })).toEqual([made[1]]);
    expect(await ${many}.list(user, { order: "newest" })).toEqual(made.toReversed());${when(
      isShared,
      `\nexpect(await ${many}.list(await service.signUp(), { authorId: user.id })).toEqual(made);`,
    )}
  });
`;

export const routeTests: Template = {
  path: (resource) => `${folderOf(resource)}/routes.test.ts`,
  importable,
  text(resource) {
    const { nouns, code, notFound, isShared, fields, uniqueSets } = resource;
    const { many } = code;
    return `
describe.each(BACKENDS)("${nouns} on %s", (backend) => {
  const service = useService(backend);

  test("are stored, read and deleted", async () => {
    const user = await service.signUp();
    const json = await ${many}.example(user);
    const item = await ${many}.create(user, json);
    expect(item).toMatchObject({ ...json, ${when(isShared, "authorId: user.id, ")}updatedAt: item.createdAt });
    const path = \`\${${many}.path}/\${item.id}\`;
    expect(await bodyOf(user.send("GET", path))).toEqual(item);
    await expectProblem(user.send("PATCH", path, { json: {} }), 400, "invalid_request");
    await bodyOf(user.send("DELETE", path), 204);
    for (const method of ["GET", "DELETE"]) await expectProblem(user.send(method, path), 404, "${snake(notFound)}");
  });
${pagingTest(resource)}
  test("go with their account", async () => {
    const user = await service.signUp();
    const { id } = await ${many}.create(user);
    const isStored = async () => (await service.dependencies.${many}.get(${when(!isShared, "user.id, ")}id)).ok;
    expect(await isStored()).toBe(true);
    await bodyOf(user.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
    expect(await isStored()).toBe(false);
  });
});

describe.each(BACKENDS)("the fields of ${nouns} on %s", (backend) => {
  const service = useService(backend);
  ${uniqueSets.map((set) => uniqueSetTest(resource, set)).join("")}${filled(fieldTestsSlot(resource), fields)}
});

test("${nouns} come back from a backup", async () => {
  const { made, user } = await afterRestore(${many}.create);
  expect(await ${many}.list(user)).toEqual([made]);
});
`;
  },
};
