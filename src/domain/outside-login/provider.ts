import type { AsyncResult } from "#kit/domain";
import type { Checks } from "./flow.ts";

export type ProviderFailed = { kind: "ProviderFailed" };
export type ProviderError =
  ProviderFailed | { kind: "ProviderRefused" } | { kind: "IdentityNotAllowed" };

/** `name` is only a wish for a username. */
export type Profile = { readonly subject: string; readonly name: string };

export type Provider = {
  readonly id: string;
  readonly label: string;
  readonly issuer: string;
  readonly allowsSignup: boolean;
  /** Where to send the browser. */
  addressFor: (checks: Checks) => AsyncResult<string, ProviderFailed>;
  /** Finds out who came back, given the query that they brought. */
  identify: (query: URLSearchParams, checks: Checks) => AsyncResult<Profile, ProviderError>;
};
