import { AsyncLocalStorage } from "node:async_hooks";

/** Runs each piece of work once the one before it has ended. */
export type Serial = <T>(work: () => T | PromiseLike<T>) => Promise<T>;

export const createSerial = (): Serial => {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
};

/** The state of an open transaction. Code inside the transaction finds it with `currentScope`. */
export type Scope = {
  parent: Scope | undefined;
  isOpen: boolean;
  /** Runs its calls one at a time, so that a nested rollback can't undo another call's work. */
  serial: Serial;
  /** The steps that undo its changes in memory, oldest first. */
  undo: (() => void)[];
  /** Callbacks for when the outermost transaction has committed or rolled back. */
  onEnd: (() => void)[];
};

const scopes = new AsyncLocalStorage<Scope>();
let openCount = 0;

/** The transaction that the caller runs in. Work that has outlived its transaction is in none. */
export const currentScope = (): Scope | undefined => {
  let scope = scopes.getStore();
  while (scope && !scope.isOpen) scope = scope.parent;
  return scope;
};

/**
 * Whether the caller runs inside a transaction. Code that batches several callers' writes must
 * check this, so that one caller's rollback can't undo another's write.
 */
export const isInTransaction = (): boolean => currentScope() !== undefined;

/** Runs `work` in a new scope, within the current one if there is one. */
export const inScope = async <T>(work: (scope: Scope) => Promise<T>): Promise<T> => {
  const parent = currentScope();
  const onEnd = parent?.onEnd ?? [];
  const scope: Scope = { parent, isOpen: true, serial: createSerial(), undo: [], onEnd };
  openCount += 1;
  try {
    return await scopes.run(scope, work, scope);
  } finally {
    scope.isOpen = false;
    openCount -= 1;
    // Before Node 24, an enabled storage slows every promise of the process down.
    if (openCount === 0) scopes.disable();
    if (!parent) for (const step of onEnd) step();
  }
};

/** Runs a transaction's work, and waits for the calls that it has begun and not awaited. */
export const runAndDrain = <T>({ serial }: Scope, work: () => Promise<T>): Promise<T> =>
  Promise.resolve()
    .then(work)
    .finally(() => serial(() => {}));
