/**
 * The ways into an account, which a recovery would end. Short-lived codes and anything expired are
 * left out.
 */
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
