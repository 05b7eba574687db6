import { restoredCopyOf } from "./backup.ts";
import { migratedDatabase } from "./database.ts";
import { operations, resolve } from "./openapi.ts";
import { bodyOf, startService } from "./service.ts";

let lastNumber = 1000;

/** A number that differs at each call, for the example of a unique field. */
export const nextNumber = () => ++lastNumber;

/** A project may take a field out of the `PATCH`, so that it is set only once. */
const isPatchable = (path, name) => {
  const route = operations.find((one) => one.method === "PATCH" && one.path === `${path}/{id}`);
  const { properties = {} } = resolve(route?.requestBody.content["application/json"].schema ?? {});
  return name in properties;
};

/**
 * Helpers for testing a generated resource. `example` returns a valid body for a user. `scarce`
 * lists two values for each unique field that has only a few, such as a boolean. Examples alternate
 * between the two, and first delete all but the user's newest item to make room.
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

/**
 * Lets a user `make` something, and restores a backup into a new service. Returns what was made,
 * and the same user logged in there.
 */
export const afterRestore = async (make) => {
  const service = await startService({ database: await migratedDatabase() });
  const user = await service.signUp();
  const made = await make(user);
  const restored = await startService({ database: await restoredCopyOf(service.database) });
  return { made, user: { ...user, ...(await restored.logIn(user.username)) } };
};
