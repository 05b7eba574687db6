import type { Storage } from "../../domain/storage.ts";
import { postgresAttempts } from "./accounts/attempts.ts";
import { postgresLogins } from "./accounts/logins.ts";
import { postgresPersonalTokens } from "./accounts/personal-tokens.ts";
import { postgresUsers } from "./accounts/users.ts";
import { postgresHealth } from "./health.ts";
import type { Pools } from "./pool.ts";

export const postgresStorage = (pools: Pools): Storage => ({
  health: postgresHealth(pools),
  users: postgresUsers(pools),
  logins: postgresLogins(pools),
  personalTokens: postgresPersonalTokens(pools),
  attempts: postgresAttempts(pools),
});
