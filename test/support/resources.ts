import { join } from "node:path";
import { backUp, restore, withConnection } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { freshDatabase, migratedDatabase } from "./database.ts";
import { operations, resolve } from "./openapi.ts";
import { scratchFolder } from "./scratch.ts";
import { bodyOf, startService } from "./service.ts";

let lastNumber = 1000;

/** For the example of a unique field. */
export const nextNumber = () => ++lastNumber;

/** A project may take a field out of the `PATCH`, so that it is set only once. */
const isPatchable = (path, name) => {
  const route = operations.find((one) => one.method === "PATCH" && one.path === `${path}/{id}`);
  const { properties = {} } = resolve(route?.requestBody.content["application/json"].schema ?? {});
  return name in properties;
};

/**
 * The requests that tests make of a generated resource. `example` gives a valid body for a user.
 * `scarce` has two values for each unique field that has few. The examples take them in turn, and
 * delete all but the user's newest item to make room.
 */
export const resourceAt = (path, { example, isShared = false, scarce = {} }) => {
  /** A page of the user's own items, unless the query asks for another author's. */
  const page = (user, query = {}) => {
    const search = new URLSearchParams({ ...(isShared && { authorId: user.id }), ...query });
    return bodyOf(user.send("GET", `${path}?${search}`));
  };
  const list = async (user, query?) => (await page(user, query)).items;
  const remove = (user, { id }) => bodyOf(user.send("DELETE", `${path}/${id}`), 204);

  const exampleFor = async (user) => {
    const json = await example(user);
    for (const [name, values] of Object.entries(scarce)) {
      const [newest, ...older] = await list(user, { order: "newest" });
      for (const item of older) await remove(user, item);
      json[name] = values.find((value) => value !== newest?.[name]);
    }
    return json;
  };

  return {
    path,
    isShared,
    page,
    list,
    remove,
    example: exampleFor,
    canChange: (name) => isPatchable(path, name),
    /** A valid body for a `PATCH`. */
    async changes(user) {
      const fields = Object.entries(await exampleFor(user));
      return Object.fromEntries(fields.filter(([name]) => isPatchable(path, name)));
    },
    create: async (user, fields = {}) =>
      bodyOf(user.send("POST", path, { json: { ...(await exampleFor(user)), ...fields } }), 201),
  };
};

/** Has a user make something, and gives the same user in a service that was restored from a backup. */
export const afterRestore = async (make) => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await service.signUp();
  const made = await make(user);
  const path = join(scratchFolder(), "backup");
  await withConnection(service.database, (sql) => backUp(project, sql, path));

  const database = await freshDatabase();
  await withConnection(database, (sql) => restore(project, sql, path));
  const restored = await startService({ database });
  return { made, user: { ...user, ...(await restored.logIn(user.username)) } };
};
