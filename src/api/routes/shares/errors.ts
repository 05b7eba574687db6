import type { ShareDependencies } from "../../../domain/shares/dependencies.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";

export const shareErrors: OwnErrorTable<ShareDependencies> = {
  ShareNotFound: {
    status: 404,
    code: "share_not_found",
    level: "info",
    title: "No such share",
    detail: "Check that the address is complete. The share may have expired, or been taken back.",
  },
  TooManyVisits: {
    status: 429,
    code: "too_many_visits",
    level: "info",
    title: "Too many visits",
    detail: ({ seconds }) => `Try again in ${seconds} s.`,
    headers: ({ seconds }) => ({ "Retry-After": String(seconds) }),
  },
};
