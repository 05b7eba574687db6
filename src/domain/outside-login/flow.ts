import type { AsyncResult, Digest, Instant, StorageError } from "#kit/domain";
import { digestOf } from "#kit/domain";
import type { LoginId } from "../accounts/login.ts";
import type { UserId } from "../accounts/user.ts";

export const FLOW_SECONDS = 600;

/** A login in progress at a provider. `digest` is that of the secret in the browser's cookie. */
export type Flow = {
  readonly digest: Digest;
  readonly provider: string;
  /** `userId` and `loginId` are set if the flow links an identity, and null if it logs in. */
  readonly userId: UserId | null;
  readonly loginId: LoginId | null;
  readonly expiresAt: Instant;
};

export type FlowRepository = {
  /** Also deletes the flows that have expired. */
  add: (flow: Flow) => AsyncResult<void, StorageError>;
  /** Deletes a flow and returns it, so that only one caller gets it. */
  take: (digest: Digest) => AsyncResult<Flow | undefined, StorageError>;
};

export type Checks = { readonly state: string; readonly nonce: string; readonly verifier: string };

/** Derives a flow's OAuth values from its secret, so that stored data can't finish the flow. */
export const checksOf = (secret: string): Checks => ({
  state: digestOf(`state ${secret}`),
  nonce: digestOf(`nonce ${secret}`),
  verifier: digestOf(`verifier ${secret}`),
});
