import type { Storage } from "../../domain/storage.ts";
import { memoryContents } from "./contents.ts";
import { createMemoryDatabase } from "./database.ts";
import { memoryUsers } from "./users.ts";

export const memoryStorage = (): Storage => {
  const database = createMemoryDatabase();
  return {
    users: memoryUsers(database),
    contents: memoryContents(database),
  };
};
