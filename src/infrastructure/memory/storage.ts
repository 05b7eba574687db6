import { done } from "../../domain/result.ts";
import type { Storage } from "../../domain/storage.ts";
import { memoryAttempts } from "./accounts/attempts.ts";
import { memoryLogins } from "./accounts/logins.ts";
import { memoryPersonalTokens } from "./accounts/personal-tokens.ts";
import { memoryUsers } from "./accounts/users.ts";
import type { MemoryDatabase } from "./database.ts";

export const memoryStorage = (database: MemoryDatabase): Storage => ({
  health: { check: async () => done },
  users: memoryUsers(database),
  logins: memoryLogins(database),
  personalTokens: memoryPersonalTokens(database),
  attempts: memoryAttempts(),
});
