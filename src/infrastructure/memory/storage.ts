import { done } from "../../domain/result.ts";
import type { Storage } from "../../domain/storage.ts";
import { memoryAttempts } from "./accounts/attempts.ts";
import { memoryLogins } from "./accounts/logins.ts";
import { memoryPersonalTokens } from "./accounts/personal-tokens.ts";
import { memoryUsers } from "./accounts/users.ts";
import { memoryContents } from "./contents/repository.ts";
import { createMemoryDatabase } from "./database.ts";

export const memoryStorage = (): Storage => {
  const database = createMemoryDatabase();
  return {
    health: { check: async () => done },
    users: memoryUsers(database),
    logins: memoryLogins(database),
    personalTokens: memoryPersonalTokens(database),
    attempts: memoryAttempts(),
    contents: memoryContents(database),
  };
};
