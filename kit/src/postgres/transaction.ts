import type { Sql, TransactionSql } from "postgres";
import type { Transaction } from "../domain/transaction.ts";
import { currentScope, inScope, runAndDrain, type Scope } from "../runtime/transaction-scope.ts";
import { attemptResult } from "./failures.ts";
import { READ_COMMITTED, type ServerSettings, setLocally } from "./session.ts";

type Work<T> = (tx: TransactionSql) => Promise<T>;
type Lend = <T>(work: (tx: TransactionSql) => T | PromiseLike<T>) => Promise<T>;

/**
 * Makes a replacement for a client's `unsafe`, which runs each query in the transaction that `lend`
 * provides. Drizzle and `prepare` reach the driver only through `begin` and `unsafe`.
 */
const unsafeThrough =
  (lend: (work: (tx: TransactionSql) => unknown) => Promise<unknown>) =>
  (...query: Parameters<Sql["unsafe"]>): object => ({
    // biome-ignore lint/suspicious/noThenProperty: like the driver's query, it runs when awaited
    then: (...handlers: Parameters<Promise<unknown>["then"]>) =>
      lend((tx) => tx.unsafe(...query)).then(...handlers),
    values: () => lend((tx) => tx.unsafe(...query).values()),
    signal: (signal: AbortSignal) => lend((tx) => tx.unsafe(...query).signal(signal)),
  });

/**
 * Patches a pool so that its transactions are READ COMMITTED. If its connections lack some assumed
 * settings, each transaction sets them, and a single statement is wrapped in a transaction.
 */
export const pinTransactions = (client: Sql, lacking: ServerSettings): void => {
  const { begin } = client;
  const isLacking = Object.keys(lacking).length > 0;
  const transaction = (work: (tx: TransactionSql) => unknown) =>
    begin(READ_COMMITTED, async (tx) => {
      if (isLacking) await setLocally(tx, lacking);
      return work(tx);
    });
  Object.assign(
    client,
    { begin: transaction },
    isLacking && { unsafe: unsafeThrough(transaction) },
  );
};

/**
 * Returns the `Transaction` function, which begins on `db`. It patches both pools so that a query
 * inside a transaction uses that transaction's connection, with no change to the repositories.
 */
export const shareTransactions = (clients: { db: Sql; slow: Sql }): Transaction => {
  const connections = new WeakMap<Scope, TransactionSql>();

  /** If the caller is in a transaction, returns a function that runs work on its connection. */
  const current = (): Lend | undefined => {
    const scope = currentScope();
    const tx = scope && connections.get(scope);
    return tx && ((work) => scope.serial(() => work(tx)));
  };

  const beginOnDb = clients.db.begin;

  /** Begins a transaction or, within one, a savepoint. */
  const begin = async <T>(work: Work<T>): Promise<T> => {
    const openWith = (open: TransactionSql["savepoint"]) =>
      inScope((scope) =>
        open(async (tx) => {
          connections.set(scope, tx);
          // The result is wrapped, because the driver would run an array as a list of queries.
          return { result: await runAndDrain(scope, () => work(tx)) };
        }),
      );
    const lend = current();
    return (await (lend ? lend((tx) => openWith(tx.savepoint)) : openWith(beginOnDb))).result;
  };

  for (const client of Object.values(clients)) {
    const own = { begin: client.begin, unsafe: client.unsafe };
    Object.assign(client, {
      begin: (work: Work<unknown>) => (current() ? begin(work) : own.begin(work)),
      unsafe(...query: Parameters<Sql["unsafe"]>) {
        const lend = current();
        return lend ? unsafeThrough(lend)(...query) : own.unsafe(...query);
      },
    });
  }

  return (work) =>
    attemptResult(() =>
      begin(async (tx) => {
        const outcome = await work();
        if (!outcome.ok) await tx.rollback();
        return outcome;
      }),
    );
};
