import type { CoreDependencies } from "../../../domain/dependencies.ts";
import type { FailuresOf } from "../../../domain/result.ts";
import type { TwoStepDependencies } from "../../../domain/two-step/two-step.ts";
import type { CoreError } from "../../problems/core-errors.ts";
import type { ErrorRow, ErrorTable } from "../../problems/error-table.ts";

type Failure = Exclude<FailuresOf<TwoStepDependencies>, CoreError | FailuresOf<CoreDependencies>>;

const required = {
  code: "otp_required",
  level: "info",
  title: "This account has a second step",
  detail: "Send the authenticator's code, or a recovery code, as `otp`.",
} satisfies Partial<ErrorRow>;

const wrong = {
  code: "wrong_otp",
  level: "warn",
  title: "The code is wrong, or was used before",
  detail: "Wait for the authenticator's next code, and check its clock.",
} satisfies Partial<ErrorRow>;

export const twoStepErrors: ErrorTable<Failure> = {
  OtpRequired: { ...required, status: 401, oauthCode: "invalid_grant" },
  WrongOtp: { ...wrong, status: 401, oauthCode: "invalid_grant" },
  // With 401, a client that is logged in would take its token for dead.
  ChangeNeedsOtp: { ...required, status: 403 },
  ChangeHasWrongOtp: { ...wrong, status: 403 },
  NothingToConfirm: {
    status: 409,
    code: "nothing_to_confirm",
    level: "info",
    title: "This login has no secret to confirm",
    detail: "Ask for a new secret, and confirm it with the same login within 15 minutes.",
  },
};
