import type { FailuresOf } from "#kit/domain";
import type { ErrorTable } from "#kit/http";
import type { IdentityRepository } from "../../../domain/outside-login/identity.ts";
import type { OutsideLogin } from "../../../domain/outside-login/outside-login.ts";
import type { AccountError } from "../accounts/errors.ts";

type OwnFailure = Exclude<
  FailuresOf<{ identities: IdentityRepository; outsideLogin: OutsideLogin }>,
  AccountError
>;

export const outsideErrors: ErrorTable<OwnFailure> = {
  ProviderNotFound: {
    status: 404,
    code: "provider_not_found",
    title: "No such provider",
    detail: "GET /v1/auth lists the providers.",
  },
  ProviderFailed: {
    status: 502,
    code: "provider_failed",
    title: "The provider gave no usable answer",
    detail: "Try again later. The service's log has the reason.",
  },
  ProviderRefused: {
    status: 403,
    code: "provider_refused",
    title: "The provider refused the login",
    detail: "Start again, and allow it at the provider.",
  },
  IdentityNotAllowed: {
    status: 403,
    code: "identity_not_allowed",
    title: "This identity may not log in here",
    detail: "Use another, or ask an admin which ones may.",
  },
  FlowEnded: {
    status: 400,
    code: "flow_ended",
    title: "This login is not under way",
    detail: "Start again, and finish in the same browser within ten minutes.",
  },
  IdentityTaken: {
    status: 409,
    code: "identity_taken",
    title: "The identity belongs to another account",
    detail: "Unlink it there first.",
  },
  IdentityNotFound: {
    status: 404,
    code: "identity_not_found",
    title: "No such identity",
    detail: "GET /v1/me/identities lists yours.",
  },
  LastWayIn: {
    status: 409,
    code: "last_way_in",
    title: "This is the account's last way in",
    detail: "Add another first, such as a second identity.",
  },
};
