import { flag, oneOf, type Settings, whole } from "#kit/runtime";
import type { AccountPolicy } from "../../domain/accounts/policy.ts";

/** The section [auth]. docs/configuration.md describes each key. */
export type AuthConfig = AccountPolicy & {
  min_password_length: number;
  bcrypt_cost: number;
  hashing_queue: number;
};

const lifetime = whole(1, 10 * 365 * 86_400);
const allowance = whole(1, 1_000_000_000);

export const authSettings: Settings<{ auth: AuthConfig }> = {
  auth: {
    // #region outside-login
    passwords: flag.default(true),
    // #else passwords: flag.refine((on) => on, "can't be false without a provider").default(true),
    // #endregion
    registration: oneOf("open", "closed").default("open"),
    registrations_per_hour: allowance.default(1000),
    min_password_length: whole(1, 72).default(8),
    bcrypt_cost: whole(4, 20).default(10),
    hashing_queue: whole(1, 100_000).default(256),
    login_token_seconds: lifetime.default(86_400),
    access_token_seconds: lifetime.default(900),
    refresh_token_seconds: lifetime.default(30 * 86_400),
    refresh_grace_seconds: whole(0, 3600).default(10),
    reset_code_seconds: lifetime.default(3600),
    failures_per_account: allowance.default(10),
    failures_per_address: allowance.default(500),
    failure_window_seconds: lifetime.default(900),
  },
};
