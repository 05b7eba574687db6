// The kinds of access that each event revokes. Both storages know how to revoke every kind, and do
// so in the same transaction as the change to the user.

/** A password reset ends all tokens and codes, since someone else may have had the account. */
// biome-ignore format: one line for each
export const ENDED_BY_RESET = [
  "logins",
  "personalTokens",
  "resetCode",
  "issuedResetCodes",
  "mailCodes", // #only mail
  "invitations", // #only groups
  // #region tagger
  // A share is suspended rather than deleted, so that the same link can work again later.
  "shares",
  // #endregion
] as const;

/** An admin's recovery also ends every way to log in, since an intruder may have set any up. */
// biome-ignore format: one line for each
export const ENDED_BY_RECOVERY = [
  "password",
  ...ENDED_BY_RESET,
  "identities", // #only outside-login
  "mailAddress", // #only mail
  "secondStep", // #only two-step
] as const;

export type Revocable = (typeof ENDED_BY_RECOVERY)[number];

/** Enabling the user again restores none of these. Personal tokens are only paused meanwhile. */
// biome-ignore format: one line for each
export const ENDED_BY_DISABLING: readonly Revocable[] = [
  "logins",
  "resetCode",
  "issuedResetCodes",
  "mailCodes", // #only mail
  "invitations", // #only groups
  "shares", // #only tagger
];
