import type { Storage } from "../../domain/storage.ts";
import { postgresHealth } from "./health.ts";
import type { Pools } from "./pool.ts";
import { postgresAttempts } from "./repositories/accounts/attempts.ts";
import { postgresLogins } from "./repositories/accounts/logins.ts";
import { postgresPersonalTokens } from "./repositories/accounts/personal-tokens.ts";
import { postgresUsers } from "./repositories/accounts/users.ts";
import { postgresContents } from "./repositories/contents/repository.ts";

export const postgresStorage = (pools: Pools): Storage => ({
  health: postgresHealth(pools),
  users: postgresUsers(pools),
  logins: postgresLogins(pools),
  personalTokens: postgresPersonalTokens(pools),
  attempts: postgresAttempts(pools),
  contents: postgresContents(pools),
});
