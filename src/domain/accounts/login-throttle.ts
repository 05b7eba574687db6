import type { AsyncResult, HashingBusy, PasswordHasher, Result, StorageError } from "#kit/domain";
import { digestOf, done, nameKeyOf, ok } from "#kit/domain";
import { limitOn, type Throttled } from "./attempts.ts";
import type { AccountPolicy } from "./policy.ts";
import type { AccountStorage } from "./storage.ts";
import type { StoredUser } from "./user.ts";

export type GuessError = Throttled | HashingBusy | StorageError;

/** Rate-limited checks of secrets. Each returns the user, or undefined if the secret is wrong. */
export type LoginThrottle = {
  password: (name: string, password: string, address: string) => Guess;
  resetCode: (code: string, address: string) => Guess;
  /** Runs any other check under the same limits. `target` names the secret being guessed. */
  throttled: (target: string[], address: string, guess: () => Guess) => Guess;
};

type Guess = AsyncResult<StoredUser | undefined, GuessError>;

const firstFailure = async <E>(calls: AsyncResult<void, E>[]): Promise<Result<void, E>> =>
  (await Promise.all(calls)).find((result) => !result.ok) ?? done;

export const createLoginThrottle = (
  { users, attempts }: Pick<AccountStorage, "users" | "attempts">,
  hasher: PasswordHasher,
  policy: AccountPolicy,
): LoginThrottle => {
  // Both limits include the address, so a stranger elsewhere can't lock the owner out.
  const throttled = async (target: string[], address: string, guess: () => Guess): Guess => {
    const window = policy.failure_window_seconds;
    const onTarget = limitOn(attempts, [address, ...target], policy.failures_per_account, window);
    const limits = [onTarget, limitOn(attempts, [address], policy.failures_per_address, window)];

    const before = await firstFailure(limits.map((limit) => limit.check()));
    if (!before.ok) return before;
    const outcome = await guess();
    if (!outcome.ok) return outcome;
    // Parallel guesses all pass the check above. Checking again hides the result of the excess.
    const after = await firstFailure(
      limits.map((limit) => (outcome.value ? limit.check() : limit.spend())),
    );
    if (!after.ok) return after;
    if (outcome.value) await onTarget.reset();
    return outcome;
  };

  const verify = async (user: StoredUser | undefined, password: string): Guess => {
    const verdict = await hasher.verify(password, user?.value.passwordHash);
    if (!verdict.ok) return verdict;
    const { matches, strongerHash } = verdict.value;
    if (!user || !matches) return ok(undefined);
    if (!strongerHash) return ok(user);
    const upgraded = await users.upgradeHash(user.id, user.value.passwordHash, strongerHash);
    if (!upgraded.ok) return upgraded;
    return ok({ id: user.id, value: { ...user.value, passwordHash: strongerHash } });
  };

  return {
    throttled,
    async password(name, password, address) {
      const found = await users.findByName(name);
      if (!found.ok) return found;
      // The hash is part of the key, so setting a new password starts a new count.
      const target = ["password", nameKeyOf(name), found.value?.value.passwordHash ?? ""];
      return throttled(target, address, () => verify(found.value, password));
    },
    resetCode: (code, address) =>
      throttled(["reset code"], address, () => users.findByResetCode(digestOf(code))),
  };
};
