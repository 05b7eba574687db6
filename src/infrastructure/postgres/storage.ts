import type { Storage } from "../../domain/storage.ts";
import type { Pool } from "./pool.ts";
import { postgresContents } from "./repositories/contents/repository.ts";
import { postgresUsers } from "./repositories/users.ts";

export const postgresStorage = (pool: Pool): Storage => ({
  users: postgresUsers(pool),
  contents: postgresContents(pool),
});
