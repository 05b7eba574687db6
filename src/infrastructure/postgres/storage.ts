import { type Pools, postgresHealth } from "#kit/postgres";
import type { Storage } from "../../domain/storage.ts";
import { project } from "../../project.ts";
import { postgresAttempts } from "./accounts/attempts.ts";
import { postgresLogins } from "./accounts/logins.ts";
import { postgresPersonalTokens } from "./accounts/personal-tokens.ts";
import { postgresUsers } from "./accounts/users.ts";
import { postgresGroups } from "./groups/repository.ts";
import { postgresMail } from "./mail/repository.ts";
import { postgresSearches } from "./searches/repository.ts";
import { postgresShares } from "./shares/repository.ts";
import { postgresTrash } from "./trash/repository.ts";
import { postgresAuthenticators } from "./two-step/repository.ts";

export const postgresStorage = (pools: Pools): Storage => ({
  health: postgresHealth(project, pools),
  users: postgresUsers(pools),
  logins: postgresLogins(pools),
  personalTokens: postgresPersonalTokens(pools),
  attempts: postgresAttempts(pools),
  groups: postgresGroups(pools), // #only groups
  authenticators: postgresAuthenticators(pools), // #only two-step
  mailStore: postgresMail(pools), // #only mail
  // #region tagger
  trash: postgresTrash(pools),
  shares: postgresShares(pools),
  searches: postgresSearches(pools),
  // #endregion
});
