// What an account loses, and when. Each storage can end every one of these, and does so in the same
// transaction as the change to the user.

/** A reset ends all that was given out, since the account may have been in someone else's hands. */
// biome-ignore format: one line for each
export const ENDED_BY_RESET = [
  "logins",
  "personalTokens",
  "resetCode",
  "issuedResetCodes",
  "mailCodes", // #only mail
  "invitations", // #only groups
  // #region tagger
  // A share is only suspended, so that its followers can keep their link.
  "shares",
  // #endregion
] as const;

/** A recovery also ends every way to log in, since any of them may be the other person's. */
// biome-ignore format: one line for each
export const ENDED_BY_RECOVERY = [
  "password",
  ...ENDED_BY_RESET,
  "identities", // #only outside-login
  "mailAddress", // #only mail
  "secondStep", // #only two-step
] as const;

export type Revocable = (typeof ENDED_BY_RECOVERY)[number];

/** Enabling the account again brings none of these back. Its personal tokens only rest. */
// biome-ignore format: one line for each
export const ENDED_BY_DISABLING: readonly Revocable[] = [
  "logins",
  "resetCode",
  "issuedResetCodes",
  "mailCodes", // #only mail
  "invitations", // #only groups
  "shares", // #only tagger
];
