// What an account loses, and when. Each storage can end every one of these, and does so in the same
// transaction as the change to the user.

/** A reset ends all that could let someone back in, since the account may have been in their hands. */
// biome-ignore format: one line for each
export const ENDED_BY_RESET = [
  "logins",
  "personalTokens",
  "resetCode",
  "issuedResetCodes",
  "mailCodes", // #only mail
  "invitations", // #only groups
] as const;

export type Revocable = (typeof ENDED_BY_RESET)[number];

/** Enabling the account again brings none of these back. Its personal tokens only rest. */
// biome-ignore format: one line for each
export const ENDED_BY_DISABLING: readonly Revocable[] = [
  "logins",
  "resetCode",
  "issuedResetCodes",
  "mailCodes", // #only mail
  "invitations", // #only groups
];
