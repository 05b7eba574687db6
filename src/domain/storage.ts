import type { AsyncResult, Health, StorageError } from "#kit/domain";
import type { AccountStorage } from "./accounts/storage.ts";
import type { GroupRepository } from "./groups/group-repository.ts";
import type { MailRepository } from "./mail/mail-repository.ts";
import type { SearchRepository } from "./searches/search.ts";
import type { ShareRepository } from "./shares/share.ts";
import type { TrashRepository } from "./trash/trash.ts";
import type { AuthenticatorRepository } from "./two-step/repository.ts";

/** The repositories. PostgreSQL and memory each implement the whole record. */
export type Storage = AccountStorage & {
  health: Health;
  groups: GroupRepository; // #only groups
  authenticators: AuthenticatorRepository; // #only two-step
  mailStore: MailRepository; // #only mail
  // #region tagger
  trash: TrashRepository;
  shares: ShareRepository;
  searches: SearchRepository;
  // #endregion
};

/** The jobs that delete expired rows. They only save space, since expiry is checked on use. */
export const cleanupOf = (storage: Storage): (() => AsyncResult<void, StorageError>)[] => [
  storage.logins.removeExpired,
  storage.personalTokens.removeExpired,
  storage.attempts.removeExpired,
  storage.users.removeExpiredResetCodes,
  storage.trash.removeExpired, // #only tagger
];
