import { expect, test } from "vitest";
import { migratedDatabase, query } from "../../support/database.ts";
import { expectProblem, startService } from "../../support/service.ts";
import { create } from "./support.ts";

// About 60 MB of answer: far more than the sockets' buffers take.
const withLargeAnswer = async (api = {}) => {
  const service = await startService({
    database: { ...(await migratedDatabase()), pool_size: 1 },
    api,
  });
  const user = await service.signUp();
  // A message that is copied from a table is compressed only once, which makes this fast.
  await query(
    service.database,
    `create temp table sample as select repeat('m', 20000) as message;
    insert into contents select '${user.id}', gen_random_uuid(), now(), now(),
      message, '{}', '{}', '' from sample, generate_series(1, 3000)`,
  );
  return { service, user };
};

// Asks for no compression, with which the answer would fit into the buffers.
const uncompressed = { headers: { "Accept-Encoding": "identity" } };

/** What must hold for a route that streams all of a user's contents. */
export const testStreaming = (path) => {
  test(`a slow reader of ${path} holds no connection`, async () => {
    const { user } = await withLargeAnswer();
    const stalled = await user.send("GET", path, uncompressed);
    await create(user, "meanwhile");
    // The answer can end in this content only if its last batch was read after the stall.
    expect((await stalled.text()).slice(-300)).toContain("meanwhile");
  });

  test(`${path} counts as under way until it ends, and ends with its login`, async () => {
    const { service, user } = await withLargeAnswer({ max_requests: 1 });
    const stalled = await user.send("GET", path, uncompressed);
    await expectProblem(service.send("GET", "/readiness"), 503, "overloaded");
    await service.dependencies.authentication.revoke(user.token);
    await expect(stalled.text()).rejects.toThrow("terminated");
    await expect.poll(async () => (await service.send("GET", "/readiness")).status).toBe(200);
  });

  test(`${path} is compressed, and breaks the connection if it fails midway even so`, async () => {
    const { service, user } = await withLargeAnswer();
    const whole = await user.send("GET", path);
    expect(whole.headers.get("content-encoding")).toBe("gzip");
    expect((await whole.text()).length).toBeGreaterThan(60_000_000);
    // Measuring a message of one character will divide by zero.
    await create(user, "x");
    await create(user, "after it");
    await query(service.database, "alter function bytes_of rename to gone");
    await query(
      service.database,
      `create function bytes_of(text, text[]) returns int language sql
        as 'select 400000000 / (octet_length($1) - 1)'`,
    );
    const broken = await user.send("GET", path);
    await expect(broken.text().then(({ length }) => length)).rejects.toThrow("terminated");
  });

  test(`${path} breaks the connection if it fails midway`, async () => {
    const { service, user } = await withLargeAnswer();
    const stalled = await user.send("GET", path, uncompressed);
    await query(service.database, "alter table contents rename to gone");
    await expect(stalled.text()).rejects.toThrow("terminated");
    expect(service.logs.at(-1).msg).toBe("An answer broke off");
  });
};
