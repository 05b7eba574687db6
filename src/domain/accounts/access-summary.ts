/** What a recovery would end, but for short-lived codes. Nothing that has expired is counted. */
export type AccessSummary = {
  password: boolean;
  logins: number;
  personalTokens: number;
  identities: number; // #only outside-login
  mailAddress: boolean; // #only mail
  secondStep: boolean; // #only two-step
  invitations: number; // #only groups
  shares: number; // #only tagger
};
