import type { Accounts } from "./accounts/accounts.ts";
import type { Authentication } from "./accounts/authentication.ts";
import type { Owners } from "./accounts/owner.ts";
import type { Sessions } from "./accounts/sessions.ts";
import type { TokenSigner } from "./accounts/token-signer.ts";
import type { Storage } from "./storage.ts";

/** The core's repositories and services. Each feature adds its own to them. */
export type CoreDependencies = Storage & {
  accounts: Accounts;
  sessions: Sessions;
  authentication: Authentication;
  signer: TokenSigner;
  owners: Owners;
};
