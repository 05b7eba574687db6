import type { AsyncResult } from "#kit/domain";
import type { Checks } from "./flow.ts";

export type ProviderFailed = { kind: "ProviderFailed" };
export type ProviderError =
  ProviderFailed | { kind: "ProviderRefused" } | { kind: "IdentityNotAllowed" };

/** `subject` is the person's id at the provider. `name` is only a suggestion for a username. */
export type Profile = { readonly subject: string; readonly name: string };

export type Provider = {
  readonly id: string;
  readonly label: string;
  readonly issuer: string;
  readonly allowsSignup: boolean;
  /** The provider's authorization URL, to which the browser is redirected. */
  addressFor: (checks: Checks) => AsyncResult<string, ProviderFailed>;
  /** Identifies the person, given the query with which the provider redirected them back. */
  identify: (query: URLSearchParams, checks: Checks) => AsyncResult<Profile, ProviderError>;
};
