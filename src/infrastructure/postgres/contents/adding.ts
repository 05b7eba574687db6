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
