import type { Storage } from "../../domain/storage.ts";
import { memoryAttempts } from "./attempts.ts";
import { memoryContents } from "./contents.ts";
import { createMemoryDatabase } from "./database.ts";
import { memoryLogins } from "./logins.ts";
import { memoryPersonalTokens } from "./personal-tokens.ts";
import { memoryUsers } from "./users.ts";

export const memoryStorage = (): Storage => {
  const database = createMemoryDatabase();
  return {
    users: memoryUsers(database),
    logins: memoryLogins(database),
    personalTokens: memoryPersonalTokens(database),
    attempts: memoryAttempts(),
    contents: memoryContents(database),
  };
};
