// Adds single contents. Writes to one library run one after another anyway, because each locks the
// library's row. So the adds that arrive while one is under way wait in a queue, and are then
// inserted by one statement with one commit.
import { sql } from "drizzle-orm";
import { done, err } from "#kit/domain";
import { type Pool, prepare } from "#kit/postgres";
import { isInTransaction } from "#kit/runtime";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Cap } from "./cap.ts";
import { insertion } from "./rows.ts";
import { toRecord, toRow } from "./tables.ts";

type Outcome = ReturnType<ContentRepository["add"]>;
/** An add in the queue. `record` is its row as JSON. */
type Waiting = {
  record: string;
  deadline: number;
  confirm: (() => Promise<unknown>) | undefined;
  settle: (outcome: Outcome | Awaited<Outcome>) => void;
  fail: (thrown: unknown) => void;
};

const BATCH_LENGTH = 256 * 1024;

/** Removes adds from the front of the queue, until their JSON reaches `BATCH_LENGTH`. */
const takeBatch = (queue: Waiting[]): Waiting[] => {
  let length = 0;
  const last = queue.findIndex(({ record }) => {
    length += record.length;
    return length >= BATCH_LENGTH;
  });
  return queue.splice(0, last < 0 ? queue.length : last + 1);
};

/**
 * Whether an add that has waited may still be stored. If not, this also gives its caller the
 * failure.
 */
const mayStillStore = async ({ deadline, confirm, settle, fail }: Waiting): Promise<boolean> => {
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

/** Makes the repository's `add`, which answers only once the content is committed. */
export const contentAdder = (db: Pool, cap: Cap, maxWaitMs: number): ContentRepository["add"] => {
  /** An owner has a queue, empty or not, while a statement for their library is under way. */
  const queues = new Map<OwnerId, Waiting[]>();
  const insertRow = prepare(db, insertion(cap));
  const insertRecords = prepare(
    db,
    sql`insert into contents
      select * from json_populate_recordset(null::contents, ${sql.placeholder("records")}::text::json)
      where ${cap.imposed}`,
  );

  const attemptWrite = (write: () => Promise<unknown>): Outcome =>
    cap.attempt(() => write().then(() => done));

  const store = async (batch: Waiting[]): Promise<void> => {
    const records = `[${batch.map(({ record }) => record).join()}]`;
    const outcome = attemptWrite(() => insertRecords({ records }));
    const mayBeOneRowsFault = await outcome.then(
      (result) => !result.ok && result.error.kind === "LibraryFull",
      () => true,
    );
    // The failed statement stored nothing. Each add is tried alone, so that only the faulty one
    // fails.
    if (mayBeOneRowsFault && batch.length > 1) for (const one of batch) await storeAfterWait([one]);
    else for (const { settle } of batch) settle(outcome);
  };

  const storeAfterWait = async (batch: Waiting[]): Promise<void> => {
    const mayStore = await Promise.all(batch.map(mayStillStore));
    if (mayStore.includes(true)) await store(batch.filter((_, index) => mayStore[index]));
  };

  const drain = async (owner: OwnerId, queue: Waiting[]) => {
    while (queue.length > 0) await storeAfterWait(takeBatch(queue));
    queues.delete(owner);
  };

  return (owner, content, confirm) => {
    const storeAlone = () => attemptWrite(() => insertRow(toRow(owner, content)));
    // A shared statement would commit this add too soon, or roll the others back with it.
    if (isInTransaction()) return storeAlone();
    const waiting = queues.get(owner);
    if (waiting) {
      const record = JSON.stringify(toRecord(owner, content));
      const deadline = performance.now() + maxWaitMs;
      return new Promise((settle, fail) =>
        waiting.push({ record, deadline, confirm, settle, fail }),
      );
    }
    const queue: Waiting[] = [];
    queues.set(owner, queue);
    return storeAlone().finally(() => void drain(owner, queue));
  };
};
