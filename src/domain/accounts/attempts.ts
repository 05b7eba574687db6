import type { AsyncResult, Digest, Instant, Result, StorageError } from "#kit/domain";
import { digestOf, done, err, secondsFromNow } from "#kit/domain";

export type Tally = { readonly count: number; readonly expiresAt: Instant };

/** Counters that all instances share. An expired one counts as absent. */
export type AttemptRepository = {
  find: (key: Digest) => AsyncResult<Tally | undefined, StorageError>;
  /** Adds one, atomically. `expiresAt` applies only if that starts the counter. */
  add: (key: Digest, expiresAt: Instant) => AsyncResult<Tally, StorageError>;
  remove: (key: Digest) => AsyncResult<void, StorageError>;
  removeExpired: () => AsyncResult<void, StorageError>;
};

export type Throttled = { kind: "Throttled"; retryAfterSeconds: number };

type Verdict = AsyncResult<void, Throttled | StorageError>;

/** Allows a subject so many attempts in a window that starts with its first. */
export type Limit = {
  /** Fails if no attempt is left. */
  check: () => Verdict;
  /** Uses an attempt up, and fails if none was left. */
  spend: () => Verdict;
  reset: () => Verdict;
};

const throttled = ({ expiresAt }: Tally): Result<never, Throttled> =>
  err({
    kind: "Throttled",
    retryAfterSeconds: Math.max(1, Math.ceil((Date.parse(expiresAt) - Date.now()) / 1000)),
  });

export const limitOn = (
  attempts: AttemptRepository,
  subject: string[],
  allowed: number,
  windowSeconds: number,
): Limit => {
  // People do type their password into the name field, so the subject isn't stored.
  const key = digestOf(JSON.stringify(subject));
  return {
    async check() {
      const found = await attempts.find(key);
      if (!found.ok) return found;
      return found.value && found.value.count >= allowed ? throttled(found.value) : done;
    },
    async spend() {
      const added = await attempts.add(key, secondsFromNow(windowSeconds));
      if (!added.ok) return added;
      return added.value.count > allowed ? throttled(added.value) : done;
    },
    reset: () => attempts.remove(key),
  };
};
