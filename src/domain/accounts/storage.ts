import type { AttemptRepository } from "./attempts.ts";
import type { LoginRepository } from "./login.ts";
import type { PersonalTokenRepository } from "./personal-token.ts";
import type { UserRepository } from "./user-repository.ts";

/** The repositories that accounts are kept in. */
export type AccountStorage = {
  users: UserRepository;
  logins: LoginRepository;
  personalTokens: PersonalTokenRepository;
  attempts: AttemptRepository;
};
