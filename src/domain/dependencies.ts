import type { Accounts } from "./accounts/accounts.ts";
import type { Authentication } from "./accounts/authentication.ts";
import type { Guessing } from "./accounts/guessing.ts";
import type { SecondStep, WaysIn } from "./accounts/login-hooks.ts";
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
  guessing: Guessing;
  owners: Owners;
  secondStep: SecondStep;
  waysIn: WaysIn;
};
