import type { LoginRepository } from "./accounts/login.ts";
import type { PersonalTokenRepository } from "./accounts/personal-token.ts";
import type { AttemptRepository } from "./accounts/throttle.ts";
import type { UserRepository } from "./accounts/user-repository.ts";
import type { Health } from "./health.ts";

/** The core's repositories. PostgreSQL and memory each implement the whole record. */
export type Storage = {
  health: Health;
  users: UserRepository;
  logins: LoginRepository;
  personalTokens: PersonalTokenRepository;
  attempts: AttemptRepository;
};
