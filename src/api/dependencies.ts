import type { Authentication } from "../domain/authentication.ts";
import type { ContentRepository } from "../domain/content-repository.ts";

/** The domain's services that routes may call. */
export type Dependencies = {
  authentication: Authentication;
  contents: ContentRepository;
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
