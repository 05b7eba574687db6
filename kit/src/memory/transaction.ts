import type { Transaction } from "../domain/transaction.ts";
import { createSerial, currentScope, inScope, runAndDrain } from "../runtime/transaction-scope.ts";

/** Registers `undo` to run if the current transaction rolls back. Outside one, it does nothing. */
export const onRollback = (undo: () => void): void => void currentScope()?.undo.push(undo);

/**
 * A Map whose changes are undone by a rollback. It can't see a value being mutated, so always
 * replace a value with `set`.
 */
export class UndoableMap<Key, Value> extends Map<Key, Value> {
  override set(key: Key, value: Value): this {
    recordUndo(this, key);
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    recordUndo(this, key);
    return super.delete(key);
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }
}

const recordUndo = <Key, Value>(map: Map<Key, Value>, key: Key): void => {
  const { set, delete: remove } = Map.prototype;
  currentScope()?.undo.push(
    map.has(key) ? set.bind(map, key, map.get(key)) : remove.bind(map, key),
  );
};

type Repositories = Record<string, Record<string, (...args: never[]) => Promise<unknown>>>;

/** Transactions in memory. One runs at a time. */
export type MemoryTransactions = {
  transaction: Transaction;
  /** Wraps repositories so that their calls wait while another caller's transaction is open. */
  isolated: <R extends Repositories>(repositories: R) => R;
};

/** Makes the transactions of one database in memory. A rollback restores its `UndoableMap`s. */
export const memoryTransactions = (): MemoryTransactions => {
  const outermost = createSerial();
  const serially = <T>(work: () => Promise<T>) => (currentScope()?.serial ?? outermost)(work);

  const transaction: Transaction = (work) =>
    serially(() =>
      inScope(async (scope) => {
        let isCommitted = false;
        try {
          const outcome = await runAndDrain(scope, work);
          isCommitted = outcome.ok;
          return outcome;
        } finally {
          if (!isCommitted) for (const step of scope.undo.toReversed()) step();
          else for (const step of scope.undo) scope.parent?.undo.push(step);
        }
      }),
    );

  const isolatedOne = (repository: Repositories[string]) =>
    mapValues(
      repository,
      (call) =>
        (...args: never[]) =>
          serially(() => call(...args)),
    );

  return { transaction, isolated: (repositories) => mapValues(repositories, isolatedOne) };
};

const mapValues = <R extends object>(record: R, change: (value: R[keyof R]) => object): R =>
  // Both callers map each value to one of the same type.
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)])) as R;
