import type { Sql, TransactionSql } from "postgres";
import type { Transaction } from "../domain/transaction.ts";
import { currentScope, inScope, type Scope, toItsEnd } from "../runtime/transaction-scope.ts";
import { attemptResult } from "./failures.ts";
import { unsafeThrough } from "./session.ts";

type Work<T> = (tx: TransactionSql) => Promise<T>;
type Lend = <T>(work: (tx: TransactionSql) => T | PromiseLike<T>) => Promise<T>;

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
          // The result is wrapped, because the driver would treat a returned array as a list of
          // queries.
          return { result: await toItsEnd(scope, () => work(tx)) };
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
