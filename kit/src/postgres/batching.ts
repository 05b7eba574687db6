import { setImmediate } from "node:timers";
import type { PendingQuery, Sql } from "postgres";
import { storageErrorFrom } from "./failures.ts";

/** Larger batches save little more, and would leave a server's other processors idle. */
const MAX_BATCH = 16;

type Call<Rows extends object[]> = {
  query: PendingQuery<Rows>;
  again: () => Promise<Rows>;
  settle: (rows: Rows | Promise<Rows>) => void;
};

/**
 * Sends the reads of one turn of the event loop in one round trip, which costs more than a lookup
 * by id does. The reads of a batch wait for each other, so each must be quick.
 */
export const batchingReads = <Rows extends object[]>(
  client: Sql,
): ((build: () => PendingQuery<Rows>) => Promise<Rows>) => {
  const waiting: Call<Rows>[] = [];

  const send = async (calls: Call<Rows>[]) => {
    try {
      const answers = await client.batch(calls.map(({ query }) => query));
      // The driver gives one answer for each query.
      for (const [n, { settle }] of calls.entries()) settle(answers[n] as Rows);
    } catch (thrown) {
      // One bad value fails the whole batch, so each read is retried alone. An outage is not.
      const isRetried = !storageErrorFrom(thrown);
      for (const { again, settle } of calls) settle(isRetried ? again() : Promise.reject(thrown));
    }
  };

  const flush = () => {
    while (waiting.length > 1) void send(waiting.splice(0, MAX_BATCH));
    const alone = waiting.pop();
    alone?.settle(alone.query);
  };

  return (build) => {
    const query = build();
    // In a transaction, `build` returns a thenable from `unsafeThrough`, which must not be batched.
    if (!(query instanceof Promise)) return query;
    return new Promise((settle) => {
      if (waiting.push({ query, again: build, settle }) === 1) setImmediate(flush);
    });
  };
};
