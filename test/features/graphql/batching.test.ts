import { once } from "node:events";
import { connect, createServer } from "node:net";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BACKENDS, migratedDatabase } from "../../support/database.ts";
import { startService, useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { ask, times } from "./support.ts";

/** A proxy for PostgreSQL that counts the Execute and Query messages sent through it. */
const countingProxy = async (database) => {
  const seen = { statements: 0 };
  const server = createServer((client) => {
    const { host, port } = database;
    const upstream = host.startsWith("/")
      ? connect(`${host}/.s.PGSQL.${port}`)
      : connect(port, host);
    client
      .on("error", () => upstream.destroy())
      .pipe(upstream)
      .on("error", () => client.destroy())
      .pipe(client);
    let rest = Buffer.alloc(0);
    client.on("data", (chunk) => {
      rest = Buffer.concat([rest, chunk]);
      while (rest.length >= 5) {
        // The startup messages have no type byte before their length.
        const length = rest[0] === 0 ? rest.readInt32BE(0) : rest.readInt32BE(1) + 1;
        if (rest.length < length) break;
        if ("EQ".includes(String.fromCharCode(rest[0]))) seen.statements += 1;
        rest = rest.subarray(length);
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { seen, database: { ...database, host: "127.0.0.1", port: server.address().port } };
};

test("50 tags with their contents take a few statements", async () => {
  const { seen, database } = await countingProxy(await migratedDatabase());
  const user = await (await startService({ database, cache: { memory_mib: 0 } })).signUp();
  await Promise.all(times(50, (n) => create(user, `note ${n}`, [`tag ${n}`])));
  const query = "{ tags { nodes { name contents { totalCount nodes { tags } } } } }";
  await ask(user, query);
  seen.statements = 0;
  const { nodes } = (await ask(user, query)).data.tags;
  // The two lists take one each. A check of the token and a late change notice may add one each.
  expect(seen.statements).toBeGreaterThanOrEqual(2);
  expect(seen.statements).toBeLessThanOrEqual(4);
  expect(nodes).toHaveLength(50);
  for (const { name, contents } of nodes)
    expect(contents).toEqual({ totalCount: 1, nodes: [{ tags: [name] }] });
});

describe.each(BACKENDS)("the contents of several tags, on %s", (backend) => {
  const service = useService(backend);
  let user = {};
  beforeAll(async () => {
    user = await service.signUp();
    for (let n = 0; n < 12; n += 1)
      await create(user, n % 4 ? "plain" : "odd", [`a${n % 2}`, `b${n % 3}`]);
  });

  test("are those of a search for each tag", async () => {
    const page = "{ totalCount nodes { id message } pageInfo { endCursor hasNextPage } }";
    const { endCursor } = (await ask(user, `{ contents(first: 3) ${page} }`)).data.contents
      .pageInfo;
    for (const args of ["first: 2", "first: 4, order: OLDEST", `first: 2, after: "${endCursor}"`]) {
      for (const q of ['q: ""', 'q: "plain"']) {
        const { data } = await ask(
          user,
          `{ tags(${q}) { nodes { name contents(${args}) ${page} } } }`,
        );
        expect(data.tags.nodes).toHaveLength(5);
        for (const { name, contents } of data.tags.nodes) {
          expect({ contents }).toEqual(
            (await ask(user, `{ contents(tags: ["${name}"], ${q}, ${args}) ${page} }`)).data,
          );
        }
      }
    }
  });

  test("share one bound on their bytes", async () => {
    const listing = {
      keys: ["a1", "none", "b0", "b1"],
      query: { kind: "and", operands: [] },
      order: "oldest",
      limit: 2,
      maxBytes: 19,
    };
    const { value } = await service.dependencies.contents.listByTags(user.id, listing);
    expect(value.map((list) => list.length)).toEqual([2, 0, 1, 0]);
  });
});
