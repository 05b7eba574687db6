import { done, err, instantAt, now, ok, type Result } from "#kit/domain";
import type { Content, Draft } from "./content.ts";

export type EditError = { kind: "ContentNotFound" } | { kind: "PreconditionFailed" };

/** What the caller expects to find, such as the version it last read. */
export type Precondition = (current: Content | undefined) => boolean;

/** The caller expects nothing, so a repository needn't read the content to find that out. */
export const unconditional: Precondition = () => true;

/** Decides what a content becomes. A repository runs it again if another write came in between. */
export type Edit = (current: Content | undefined) => Result<Content, EditError>;

export const revised = (current: Content, changes: Partial<Draft>): Content => ({
  message: changes.message ?? current.message,
  tags: changes.tags ?? current.tags,
  createdAt: current.createdAt,
  // Always later than before, so that every edit makes a new version.
  updatedAt: instantAt(
    Math.max(
      Date.now(),
      ...[current.createdAt, current.updatedAt].map((time) => Date.parse(time) + 1),
    ),
  ),
});

export const isUnedited = ({ createdAt, updatedAt }: Content): boolean => createdAt === updatedAt;

export const creatingOrReplacing =
  (draft: Draft, holds: Precondition): Edit =>
  (current) => {
    if (!holds(current)) return err({ kind: "PreconditionFailed" });
    const createdAt = now();
    return ok(current ? revised(current, draft) : { ...draft, createdAt, updatedAt: createdAt });
  };

export const patching =
  (changes: Partial<Draft>, holds: Precondition): Edit =>
  (current) => {
    if (!current) return err({ kind: "ContentNotFound" });
    return holds(current) ? ok(revised(current, changes)) : err({ kind: "PreconditionFailed" });
  };

export const checkRemoval = (
  current: Content | undefined,
  holds: Precondition,
): Result<void, EditError> => {
  if (!current) return err({ kind: "ContentNotFound" });
  return holds(current) ? done : err({ kind: "PreconditionFailed" });
};
