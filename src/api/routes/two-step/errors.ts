import type { FailuresOf } from "#kit/domain";
import type { ErrorTable } from "#kit/http";
import type { TwoStep } from "../../../domain/two-step/two-step.ts";
import type { AccountError } from "../accounts/errors.ts";

type Failure = Exclude<FailuresOf<{ twoStep: TwoStep }>, AccountError>;

export const twoStepErrors: ErrorTable<Failure> = {
  NothingToConfirm: {
    status: 409,
    code: "nothing_to_confirm",
    title: "This login has no secret to confirm",
    detail: "Ask for a new secret, and confirm it with the same login within 15 minutes.",
  },
};
