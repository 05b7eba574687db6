import type { AsyncResult, Digest, Instant, Result, StorageError } from "#kit/domain";
import { digestOf, done, err, secondsFromNow } from "#kit/domain";
import type { AccountPolicy } from "./policy.ts";

export type Tally = { readonly count: number; readonly expiresAt: Instant };

/** The counters behind rate limits, shared by all instances. An expired one counts as absent. */
export type AttemptRepository = {
  find: (key: Digest) => AsyncResult<Tally | undefined, StorageError>;
  /** Increments a counter atomically. `expiresAt` applies only if the counter is new or expired. */
  add: (key: Digest, expiresAt: Instant) => AsyncResult<Tally, StorageError>;
  remove: (key: Digest) => AsyncResult<void, StorageError>;
  removeExpired: () => AsyncResult<void, StorageError>;
};

export type Throttled = { kind: "Throttled"; retryAfterSeconds: number };

type Verdict = AsyncResult<void, Throttled | StorageError>;

/** A rate limit: a number of attempts in a fixed window, which starts with the first attempt. */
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
  // Only a digest is stored: the subject may hold a password that was typed as a username.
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

export const registrationLimit = (
  attempts: AttemptRepository,
  policy: AccountPolicy,
  address: string,
): Limit => limitOn(attempts, [address, "register"], policy.registrations_per_hour, 3600);
