import { done, err, instantAt, now, ok, type Result } from "#kit/domain";
import type { Content, Draft } from "./content.ts";

export type EditError = { kind: "ContentNotFound" } | { kind: "PreconditionFailed" };

/** Checks that the stored content is what the caller expects, such as the version it last read. */
export type Precondition = (current: Content | undefined) => boolean;

/** Always holds. A repository recognises it, and then needn't read the content first. */
export const unconditional: Precondition = () => true;

/** Decides what a content becomes. A repository runs it again if another write came in between. */
export type Edit = (current: Content | undefined) => Result<Content, EditError>;

/** The content after an edit, with a new `updatedAt`. */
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
  (draft: Draft, precondition: Precondition): Edit =>
  (current) => {
    if (!precondition(current)) return err({ kind: "PreconditionFailed" });
    const createdAt = now();
    return ok(current ? revised(current, draft) : { ...draft, createdAt, updatedAt: createdAt });
  };

export const patching =
  (changes: Partial<Draft>, precondition: Precondition): Edit =>
  (current) => {
    if (!current) return err({ kind: "ContentNotFound" });
    return precondition(current)
      ? ok(revised(current, changes))
      : err({ kind: "PreconditionFailed" });
  };

export const checkRemoval = (
  current: Content | undefined,
  precondition: Precondition,
): Result<void, EditError> => {
  if (!current) return err({ kind: "ContentNotFound" });
  return precondition(current) ? done : err({ kind: "PreconditionFailed" });
};
