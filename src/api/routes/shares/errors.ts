import type { ErrorTable } from "#kit/http";
import type { TooManyVisits } from "../../../domain/shares/admission.ts";
import type { ShareNotFound } from "../../../domain/shares/share.ts";

export const shareErrors: ErrorTable<ShareNotFound | TooManyVisits> = {
  ShareNotFound: {
    status: 404,
    code: "share_not_found",
    title: "No such share",
    detail: "Check that the address is complete. The share may have expired, or been taken back.",
  },
  TooManyVisits: {
    status: 429,
    code: "too_many_visits",
    title: "Too many visits",
    detail: ({ seconds }) => `Try again in ${seconds} s.`,
    headers: ({ seconds }) => ({ "Retry-After": String(seconds) }),
  },
};
