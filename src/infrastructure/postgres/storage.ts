import type { Storage } from "../../domain/storage.ts";
import type { Pools } from "./pool.ts";
import { postgresContents } from "./repositories/contents/repository.ts";
import { postgresUsers } from "./repositories/users.ts";

export const postgresStorage = (pools: Pools): Storage => ({
  users: postgresUsers(pools),
  contents: postgresContents(pools),
});
