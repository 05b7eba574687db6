import { Problem } from "#kit/http";
import { inGroupTerms } from "./scope.ts";

/** A `catch` handler. If the call was on a group's data, it rethrows through `inGroupTerms`. */
export const rethrowFor =
  (group: string | null | undefined) =>
  (thrown: unknown): never => {
    throw group && thrown instanceof Problem ? inGroupTerms(thrown) : thrown;
  };
