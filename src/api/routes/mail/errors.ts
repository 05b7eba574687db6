import type { FailuresOf } from "#kit/domain";
import type { ErrorTable } from "#kit/http";
import type { Mail } from "../../../domain/mail/mail.ts";
import { type AccountError, accountErrors } from "../accounts/errors.ts";

type MailError = Exclude<FailuresOf<{ mail: Mail }>, AccountError | { kind: "LastWayIn" }>;

export const mailErrors: ErrorTable<MailError> = {
  MailNotConfigured: {
    status: 409,
    code: "mail_not_configured",
    title: "This service sends no mail",
    detail: "Its operator can set `url` and `from` under [mail].",
  },
  InvalidMailCode: {
    status: 400,
    code: "invalid_mail_code",
    title: "The code is wrong, spent or expired",
    detail: "Use the code from the latest mail, or ask for a new one.",
  },
  WrongLoginCode: {
    ...accountErrors.WrongCredentials,
    title: "The username or the code is wrong",
    detail: "Use the code from the latest mail. After five wrong tries, ask for a new one.",
    headers: undefined,
    extras: undefined,
  },
};
