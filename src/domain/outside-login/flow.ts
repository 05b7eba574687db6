import type { AsyncResult, Digest, Instant, StorageError } from "#kit/domain";
import { digestOf } from "#kit/domain";
import type { LoginId } from "../accounts/login.ts";
import type { UserId } from "../accounts/user.ts";

export const FLOW_SECONDS = 600;

/** A browser that is away at a provider. Its cookie holds the secret of `digest`. */
export type Flow = {
  readonly digest: Digest;
  readonly provider: string;
  /** Both are set if it is there to link an identity. */
  readonly userId: UserId | null;
  readonly loginId: LoginId | null;
  readonly expiresAt: Instant;
};

export type FlowRepository = {
  /** Also drops those that have expired. */
  add: (flow: Flow) => AsyncResult<void, StorageError>;
  /** Gives a flow to one caller only. */
  take: (digest: Digest) => AsyncResult<Flow | undefined, StorageError>;
};

export type Checks = { readonly state: string; readonly nonce: string; readonly verifier: string };

/** Derived from the browser's secret, so that nothing stored is enough to finish a flow. */
export const checksOf = (secret: string): Checks => ({
  state: digestOf(`state ${secret}`),
  nonce: digestOf(`nonce ${secret}`),
  verifier: digestOf(`verifier ${secret}`),
});
