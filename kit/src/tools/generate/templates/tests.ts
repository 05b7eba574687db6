import { snake } from "../names.ts";
import type { Field, Resource } from "../resource.ts";
import { each, type Files, ifAny, ifOptional } from "./template.ts";

const support = ({ feature, fields, refs }: Resource) => `
import { bodyOf } from "../../support/service.ts";
${each(refs, ({ parent }) => `import { create as create${parent.One} } from "../${parent.feature}/support.ts";`)}

export const PATH = "/v1/${feature}";

/** A valid body${ifAny(refs, ", with new parents of the owner's")}. */
export const example = async (${refs.length > 0 ? "owner" : "_owner"}) => ({
  ${each(fields, ({ name, type }) => `${name}: ${type.example},`)}
});

export const create = async (owner, fields = {}) =>
  bodyOf(owner.send("POST", PATH, { json: { ...(await example(owner)), ...fields } }), 201);

export const list = async (owner, search = "") => (await bodyOf(owner.send("GET", PATH + search))).items;
`;

const access = ({ One, Many, refs }: Resource) => `
import { reading, readingOwn, writing, writingOwn } from "../../support/access.ts";
import { create, example } from "./support.ts";

const body = async (owner) => ({ json: await example(owner) });
const item = async (owner) => ({ id: (await create(owner)).id });

/** The conformance test starts from these requests too. */
export const seedsConformance = true;

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  ${ifAny(refs, "// Nobody else may refer to what is the owner's.")}
  create${One}: [${refs.length > 0 ? "[401, 400, 403, 201, 400, 201]" : "writing(201)"}, body],
  list${Many}: [reading(200)],
  get${One}: [readingOwn(200), item],
  update${One}: [writingOwn(200), async (owner) => ({ ...(await item(owner)), ...(await body(owner)) })],
  delete${One}: [writingOwn(204), item],
};
`;

const cases = (fields: Field[], valuesOf: (field: Field) => string) =>
  `[${each(fields, (field) => `["${field.name}", [${valuesOf(field)}]],`)}]`;

const routeTests = ({ nouns, feature, code, notFound, fields, refs }: Resource) => {
  const changeable = fields.filter(({ type, optional }) => type.extremes || optional);
  const optional = fields.filter((field) => field.optional);
  return `
import { describe, expect, test } from "vitest";
import { MAX_TEXT } from "../../../src/domain/${feature}/entity.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { create, example, list, PATH } from "./support.ts";

const patch = (user, { id }, json) => user.send("PATCH", \`\${PATH}/\${id}\`, { json });

describe.each(BACKENDS)("${nouns} on %s", (backend) => {
  const service = useService(backend);

  test("are stored, read and deleted", async () => {
    const user = await service.signUp();
    const json = await example(user);
    const item = await create(user, json);
    expect(item).toEqual({ ...json, id: item.id, createdAt: item.createdAt, updatedAt: item.createdAt });
    const path = \`\${PATH}/\${item.id}\`;
    expect(await bodyOf(user.send("GET", path))).toEqual(item);
    await expectProblem(patch(user, item, {}), 400, "invalid_request");
    await bodyOf(user.send("DELETE", path), 204);
    await expectProblem(user.send("GET", path), 404, "${snake(notFound)}");
  });

  test("are listed oldest first, a page at a time, to their owner alone", async () => {
    const user = await service.signUp();
    const items = [await create(user), await create(user), await create(user)];
    const page = await bodyOf(user.send("GET", \`\${PATH}?limit=2\`));
    expect(page.items).toEqual(items.slice(0, 2));
    expect(await list(user, \`?cursor=\${page.nextCursor}\`)).toEqual(items.slice(2));
    expect(await list(await service.signUp())).toEqual([]);
  });

  ${ifAny(
    changeable,
    `test.each(${cases(changeable, (field) => ifOptional(field, "null, ") + field.type.extremes)})("keep any %s exactly, and a patch changes no other field", async (name, values) => {
      const user = await service.signUp();
      const item = await create(user);
      for (const value of values) {
        const changed = await bodyOf(patch(user, item, { [name]: value }));
        expect(changed).toEqual({ ...item, [name]: value, updatedAt: changed.updatedAt });
        expect(await list(user)).toEqual([changed]);
      }
    });`,
  )}

  ${ifAny(
    optional,
    `test.each([${optional.map(({ name }) => `"${name}"`)}])("may leave %s out", async (name) => {
      expect(await create(await service.signUp(), { [name]: undefined })).toHaveProperty(name, null);
    });`,
  )}

  test.each(${cases(fields, ({ type, optional }) => (optional ? "" : "null, ") + type.refused)})("refuse a wrong %s", async (name, values) => {
    const user = await service.signUp();
    const item = await create(user);
    for (const value of values) {
      const json = { ...(await example(user)), [name]: value };
      for (const answer of [user.send("POST", PATH, { json }), patch(user, item, json)]) {
        expect((await expectProblem(answer, 400, "invalid_request")).errors[0].path).toBe(name);
      }
    }
    expect(await list(user)).toEqual([item]);
  });

  ${ifAny(refs, refTests(refs))}

  test("go with their account", async () => {
    const user = await service.signUp();
    const { id } = await create(user);
    const isStored = async () => (await service.dependencies.${code.many}.get(user.id, id)).ok;
    expect(await isStored()).toBe(true);
    await bodyOf(user.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
    expect(await isStored()).toBe(false);
  });
});
`;
};

const refTests = (refs: Resource["refs"]) => `
  describe.each([${refs.map(({ name, parent }) => `["${name}", "/v1/${parent.feature}"]`)}])("by %s", (name, parents) => {
    test("refer only to their owner's", async () => {
      const user = await service.signUp();
      const foreign = await example(await service.signUp());
      const json = { ...(await example(user)), [name]: foreign[name] };
      const item = await create(user);
      for (const answer of [user.send("POST", PATH, { json }), patch(user, item, json)]) {
        expect((await expectProblem(answer, 400, "invalid_reference")).errors[0].path).toBe(name);
      }
    });

    test("are filtered, and go with their parent", async () => {
      const user = await service.signUp();
      const [doomed, other] = [await create(user), await create(user)];
      expect(await list(user, \`?\${name}=\${doomed[name]}\`)).toEqual([doomed]);
      await bodyOf(user.send("DELETE", \`\${parents}/\${doomed[name]}\`), 204);
      expect(await list(user)).toEqual([other]);
    });
  });
`;

const backupTest = ({ nouns }: Resource) => `
import { backUp, restore, withConnection } from "#kit/postgres";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../../../src/project.ts";
import { freshDatabase } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startService } from "../../support/service.ts";
import { create, list } from "./support.ts";

test("${nouns} come back from a backup", async () => {
  const service = await startService({ database: await freshDatabase() });
  const user = await service.signUp();
  const item = await create(user);
  const path = join(scratchFolder(), "backup");
  await withConnection(service.database, (sql) => backUp(project, sql, path));

  const database = await freshDatabase();
  await withConnection(database, (sql) => restore(project, sql, path));
  const restored = await startService({ database });
  expect(await list(await restored.logIn(user.username))).toEqual([item]);
});
`;

export const testFiles = (resource: Resource): Files => ({
  [`test/features/${resource.feature}/support.ts`]: support(resource),
  [`test/features/${resource.feature}/access.ts`]: access(resource),
  [`test/features/${resource.feature}/routes.test.ts`]: routeTests(resource),
  [`test/features/${resource.feature}/backup.test.ts`]: backupTest(resource),
});
