/** The settings that accounts follow. Each is described in docs/configuration.md. */
export type AccountPolicy = {
  /** Can be false only in a project whose users can log in through an outside provider. */
  passwords: boolean;
  registration: "open" | "closed";
  registrations_per_hour: number;
  failures_per_account: number;
  failures_per_address: number;
  failure_window_seconds: number;
  login_token_seconds: number;
  access_token_seconds: number;
  refresh_token_seconds: number;
  refresh_grace_seconds: number;
  reset_code_seconds: number;
};

export type PasswordsDisabled = { kind: "PasswordsDisabled" };
