import type { FailuresOf } from "#kit/domain";
import type { ErrorTable } from "#kit/http";
import type { TwoStep } from "../../../domain/two-step/two-step.ts";
import { type AccountError, otpRequired, wrongOtp } from "../accounts/errors.ts";

type Failure = Exclude<FailuresOf<{ twoStep: TwoStep }>, AccountError>;

export const twoStepErrors: ErrorTable<Failure> = {
  // With 401, a client that is logged in would take its token for dead.
  ChangeNeedsOtp: { ...otpRequired, status: 403 },
  ChangeHasWrongOtp: { ...wrongOtp, status: 403 },
  NothingToConfirm: {
    status: 409,
    code: "nothing_to_confirm",
    title: "This login has no secret to confirm",
    detail: "Ask for a new secret, and confirm it with the same login within 15 minutes.",
  },
};
