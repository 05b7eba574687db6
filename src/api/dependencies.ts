import type { Accounts } from "../domain/accounts/accounts.ts";
import type { Authentication } from "../domain/accounts/authentication.ts";
import type { Sessions } from "../domain/accounts/sessions.ts";
import type { TokenSigner } from "../domain/accounts/token-signer.ts";
import type { ChangeFeed } from "../domain/contents/changes.ts";
import type { Importer } from "../domain/contents/import.ts";
import type { Storage } from "../domain/storage.ts";

/** The repositories and services that routes may call. */
export type Dependencies = Storage & {
  accounts: Accounts;
  sessions: Sessions;
  authentication: Authentication;
  signer: TokenSigner;
  importer: Importer;
  changes: ChangeFeed;
};

type FailuresOf<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: never[]) => Promise<infer Outcome>
    ? Outcome extends { ok: false; error: infer Failure }
      ? Failure
      : never
    : never;
}[keyof Service];

/** Every way in which any of them can fail. */
export type DomainError = {
  [Name in keyof Dependencies]: FailuresOf<Dependencies[Name]>;
}[keyof Dependencies];
