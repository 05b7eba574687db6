import { sql } from "drizzle-orm";
import { done, err } from "#kit/domain";
import { type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Cap } from "./cap.ts";
import { toRecord } from "./tables.ts";

type Outcome = ReturnType<ContentRepository["add"]>;
type Waiting = {
  record: string;
  deadline: number;
  confirm: (() => Promise<unknown>) | undefined;
  settle: (outcome: Outcome | Awaited<Outcome>) => void;
  fail: (thrown: unknown) => void;
};

const BATCH_LENGTH = 256 * 1024;

const takeBatch = (queue: Waiting[]): Waiting[] => {
  let length = 0;
  const last = queue.findIndex(({ record }) => {
    length += record.length;
    return length >= BATCH_LENGTH;
  });
  return queue.splice(0, last < 0 ? queue.length : last + 1);
};

/** Whether an add that has waited may still be stored. If not, it is answered here. */
const isStillDue = async ({ deadline, confirm, settle, fail }: Waiting): Promise<boolean> => {
  if (performance.now() > deadline) {
    settle(err({ kind: "StorageTimedOut" }));
    return false;
  }
  try {
    await confirm?.();
    return true;
  } catch (thrown) {
    fail(thrown);
    return false;
  }
};

/**
 * Adds to one library take turns anyway, so those that arrive while a statement is under way go into
 * the next one together, and share its commit. Each is answered only after that.
 */
export const contentAdder = (db: Pool, cap: Cap, maxWaitMs: number): ContentRepository["add"] => {
  const queues = new Map<OwnerId, Waiting[]>();
  const insertRecords = prepare(
    db,
    sql`insert into contents
      select * from json_populate_recordset(null::contents, ${sql.placeholder("records")}::text::json)
      where ${cap.imposed}`,
  );

  const insert = (batch: Waiting[]): Outcome =>
    cap.attempt(async () => {
      await insertRecords({ records: `[${batch.map(({ record }) => record).join()}]` });
      return done;
    });

  const store = async (batch: Waiting[]): Promise<void> => {
    const outcome = insert(batch);
    const mayBeOneRow = await outcome.then(
      (result) => !result.ok && result.error.kind === "LibraryFull",
      () => true,
    );
    // Nothing was stored, so each can try alone, and fail only its own request.
    if (mayBeOneRow && batch.length > 1) for (const one of batch) await storeAfterWait([one]);
    else for (const { settle } of batch) settle(outcome);
  };

  const storeAfterWait = async (batch: Waiting[]): Promise<void> => {
    const isDue = await Promise.all(batch.map(isStillDue));
    if (isDue.includes(true)) await store(batch.filter((_, index) => isDue[index]));
  };

  const drain = async (owner: OwnerId, first: Waiting) => {
    const queue: Waiting[] = [];
    queues.set(owner, queue);
    await store([first]);
    while (queue.length > 0) await storeAfterWait(takeBatch(queue));
    queues.delete(owner);
  };

  return (owner, content, confirm) =>
    new Promise((settle, fail) => {
      const record = JSON.stringify(toRecord(owner, content));
      const waiting = { record, deadline: performance.now() + maxWaitMs, confirm, settle, fail };
      if (!queues.get(owner)?.push(waiting)) void drain(owner, waiting);
    });
};
