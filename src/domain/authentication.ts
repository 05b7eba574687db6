import { newId } from "./id.ts";
import { now } from "./instant.ts";
import type { HashingBusy, NewPassword, PasswordHasher } from "./password.ts";
import { type AsyncResult, err, ok } from "./result.ts";
import type { StorageError } from "./storage-error.ts";
import type { TokenSigner } from "./token-signer.ts";
import type { StoredUser, UserId, Username } from "./user.ts";
import type { DuplicateUserName, UserRepository } from "./user-repository.ts";

export type WrongCredentials = { kind: "WrongCredentials" };

export type Authentication = {
  register: (
    name: Username,
    password: NewPassword,
  ) => AsyncResult<UserId, DuplicateUserName | HashingBusy | StorageError>;

  /** Gives a token. A wrong name and a wrong password fail alike. */
  logIn: (
    name: string,
    password: string,
  ) => AsyncResult<string, WrongCredentials | HashingBusy | StorageError>;

  identify: TokenSigner["verify"];
};

export const createAuthentication = (
  users: UserRepository,
  hasher: PasswordHasher,
  signer: TokenSigner,
  tokenSeconds: number,
): Authentication => ({
  async register(name, password) {
    const hash = await hasher.hash(password);
    if (!hash.ok) return hash;
    const user: StoredUser = {
      id: newId(),
      value: { name, passwordHash: hash.value, role: "user", disabled: false, createdAt: now() },
    };
    const added = await users.add(user);
    return added.ok ? ok(user.id) : added;
  },

  async logIn(name, password) {
    const found = await users.findByName(name);
    if (!found.ok) return found;
    const user = found.value;
    const verdict = await hasher.verify(password, user?.value.passwordHash);
    if (!verdict.ok) return verdict;
    if (!user || !verdict.value.matches) return err({ kind: "WrongCredentials" });
    const { strongerHash } = verdict.value;
    if (strongerHash) await users.upgradeHash(user.id, user.value.passwordHash, strongerHash);
    return signer.sign({ userId: user.id }, tokenSeconds);
  },

  identify: signer.verify,
});
