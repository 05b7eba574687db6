import type { OwnErrorTable } from "#kit/http";
import type { Admit } from "../../../domain/shares/admission.ts";
import type { ShareRepository } from "../../../domain/shares/share.ts";

export const shareErrors: OwnErrorTable<{ shares: ShareRepository; visits: { admit: Admit } }> = {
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
