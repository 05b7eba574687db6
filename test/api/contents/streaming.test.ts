import { expect, test } from "vitest";
import { freshDatabase, query } from "../../support/database.ts";
import { bodyOf, startService } from "../../support/service.ts";

// About 60 MB of answer: far more than the sockets' buffers take.
const withLargeAnswer = async () => {
  const service = await startService({ database: { ...(await freshDatabase()), pool_size: 1 } });
  const user = await service.signUp();
  await query(
    service.database,
    `insert into contents select '${user.id}', gen_random_uuid(), now(), now(),
      repeat('m', 20000), '{}', '{}', '' from generate_series(1, 3000)`,
  );
  return { service, user };
};

test.each(["/get-contents", "/v1/export"])(
  "a slow reader of %s holds no connection",
  async (path) => {
    const { user } = await withLargeAnswer();
    const stalled = await user.send("GET", path);
    await bodyOf(user.send("POST", "/add-content", { json: { message: "meanwhile", tags: [] } }));
    // The last batch can only hold this if it wasn't read ahead.
    expect((await stalled.text()).slice(-300)).toContain("meanwhile");
  },
);

test.each(["/get-contents", "/v1/export"])(
  "%s breaks the connection if it fails midway",
  async (path) => {
    const { service, user } = await withLargeAnswer();
    const stalled = await user.send("GET", path);
    await query(service.database, "alter table contents rename to gone");
    await expect(stalled.text()).rejects.toThrow("terminated");
    expect(service.logs.at(-1).msg).toBe("An answer broke off");
  },
);
