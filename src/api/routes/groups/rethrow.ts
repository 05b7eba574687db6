import { Problem } from "#kit/http";
import { inGroupTerms } from "./scope.ts";

/** For a call's `catch`. If the call was on a group, its problem is put in the group's terms. */
export const rethrowFor =
  (group: string | null | undefined) =>
  (thrown: unknown): never => {
    throw group && thrown instanceof Problem ? inGroupTerms(thrown) : thrown;
  };
